// SPDX-License-Identifier: GPL-2.0-only
#include "cluster.h"

#include <cstdlib>

#ifdef FIWI_MPI
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1
#include "../../model/problem/message.h"

#include <mpi.h>
#endif

namespace ns3::fiwi::cluster
{

namespace
{

int g_rank = 0;
int g_size = 1;

bool
StartedAsSeveralRanks()
{
    const char* size = std::getenv("OMPI_COMM_WORLD_SIZE");
    size = size != nullptr ? size : std::getenv("PMI_SIZE");
    return size != nullptr && std::atoi(size) > 1;
}

} // namespace

int
Rank()
{
    return g_rank;
}

int
Size()
{
    return g_size;
}

#ifdef FIWI_MPI

void
Join()
{
    if (StartedAsSeveralRanks())
    {
        MPI_Init(nullptr, nullptr);
        MPI_Comm_rank(MPI_COMM_WORLD, &g_rank);
        MPI_Comm_size(MPI_COMM_WORLD, &g_size);
    }
}

void
Leave()
{
    if (StartedAsSeveralRanks())
    {
        MPI_Finalize();
    }
}

void
Send(int rank, const std::string& bytes)
{
    MPI_Send(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, rank, 0, MPI_COMM_WORLD);
}

std::optional<Letter>
Receive()
{
    int arrived = 0;
    MPI_Status status;
    // Open MPI looks first and makes progress afterwards, so a letter shows only on the next probe.
    for (int probe = 0; probe < 2 && arrived == 0; ++probe)
    {
        MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &arrived, &status);
    }
    if (arrived == 0)
    {
        return std::nullopt;
    }
    int length = 0;
    MPI_Get_count(&status, MPI_BYTE, &length);
    Letter letter{status.MPI_SOURCE, std::string(length, '\0')};
    MPI_Recv(letter.bytes.data(), length, MPI_BYTE, letter.from, 0, MPI_COMM_WORLD, &status);
    return letter;
}

#else

void
Join()
{
    FIWI_REFUSE_IF(StartedAsSeveralRanks(),
                   "mpirun: this program was built without MPI; install it (on Debian: "
                   "libopenmpi-dev) and build again, or use --jobs on one machine");
}

void
Leave()
{
}

void
Send(int /*rank*/, const std::string& /*bytes*/)
{
    throw std::logic_error("there is no other rank");
}

std::optional<Letter>
Receive()
{
    return std::nullopt;
}

#endif

} // namespace ns3::fiwi::cluster
