// SPDX-License-Identifier: GPL-2.0-only
#include "fiwi-tracers.h"

#include "../model/content/router.h"

#include "ns3/fiwi-error.h"
#include "ns3/simulator.h"

#include <fstream>
#include <iomanip>

namespace ns3::fiwi
{

namespace
{

/// A file whose rows end in a delay and its parts.
class DelayCsv
{
  public:
    DelayCsv(std::string path, const std::string& columns)
        : m_path(std::move(path)),
          m_file(m_path)
    {
        m_file << std::fixed << std::setprecision(9) << columns << ",delay_s";
        for (const char* part : DELAY_PART_NAMES)
        {
            m_file << ',' << part << "_s";
        }
        EndRow();
    }

    template <typename... Fields>
    void Write(std::optional<double> delayS, const DelayParts& parts, const Fields&... fields)
    {
        ((m_file << fields << ','), ...);
        if (!delayS)
        {
            m_file << std::string(DELAY_PARTS, ',');
            EndRow();
            return;
        }
        m_file << *delayS;
        for (double partS : parts)
        {
            m_file << ',' << partS;
        }
        EndRow();
    }

    void Close()
    {
        m_file.close();
    }

  private:
    void EndRow()
    {
        if (!(m_file << '\n'))
        {
            throw InputError(m_path +
                             ": cannot be written; is the folder there, and the disk not full?");
        }
    }

    std::string m_path;
    std::ofstream m_file;
};

void
WriteRequestRow(std::shared_ptr<DelayCsv> file, const RequestRecord& request)
{
    file->Write(request.delayS,
                request.parts,
                request.requestedS,
                request.user,
                request.request,
                request.cell,
                request.file,
                request.bytes,
                request.hit);
}

void
WritePacketRow(std::shared_ptr<DelayCsv> file, const PacketRecord& packet)
{
    const char* const sources[] = {"cache", "backhaul", "shared_fetch"};
    const ContentHeader& data = packet.header;
    file->Write(packet.weight > 0 ? std::optional(packet.delayS) : std::nullopt,
                packet.parts,
                packet.arrivedS,
                data.user,
                data.request,
                data.cell,
                data.file,
                data.offset,
                data.length,
                packet.packets,
                sources[static_cast<size_t>(data.source)]);
}

template <typename Record>
void
TraceClients(const ContentService& service,
             const char* source,
             const std::shared_ptr<DelayCsv>& file,
             void (*write)(std::shared_ptr<DelayCsv>, const Record&))
{
    for (const auto& [user, client] : Router::Of(service).GetClients())
    {
        client.application->TraceConnectWithoutContext(source, MakeBoundCallback(write, file));
    }
    Simulator::ScheduleDestroy([file] { file->Close(); });
}

} // namespace

void
TraceRequests(const Network& network, const std::string& path)
{
    TraceRequests(network.GetService(), path);
}

void
TraceRequests(Ptr<ContentService> service, const std::string& path)
{
    const char* columns = "requested_s,user,request,cell,file,size_bytes,hit";
    TraceClients(*service, "Completed", std::make_shared<DelayCsv>(path, columns), WriteRequestRow);
}

void
TracePackets(const Network& network, const std::string& path)
{
    TracePackets(network.GetService(), path);
}

void
TracePackets(Ptr<ContentService> service, const std::string& path)
{
    const char* columns = "arrived_s,user,request,cell,file,offset_bytes,size_bytes,packets,source";
    TraceClients(*service, "Rx", std::make_shared<DelayCsv>(path, columns), WritePacketRow);
}

} // namespace ns3::fiwi
