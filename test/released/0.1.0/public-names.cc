// Written by write-public-names.py. It only has to compile and link.
#include "ns3/fiwi-module.h"
#include "ns3/mobility-model.h"
#include "ns3/propagation-loss-model.h"

#include <cstddef>
#include <type_traits>

using namespace ns3;
using namespace ns3::fiwi;
using namespace ns3::fiwi::cachebuffer;

template <typename T> T Any() { throw 0; }
template <typename T> void Take(T) {}

int main() {}

void UsePublicNames()
{
    Take<int>(RunExperiment(Any<int>(), Any<char **>()));
    static_assert(std::is_default_constructible_v<Settings>);
    static_assert(std::is_copy_constructible_v<Settings>);
    static_assert(std::is_copy_assignable_v<Settings>);
    static_assert(std::is_move_constructible_v<Settings>);
    (void)Settings();
    (void)Settings(Any<const std::string &>());
    Take<Settings &>(Any<Settings&>().Set(Any<const std::string &>(), Any<const std::string &>()));
    Take<bool>(Any<const Settings&>().Has(Any<const std::string &>()));
    Take<bool>(Any<const Settings&>().WasGiven(Any<const std::string &>()));
    Take<double>(Any<const Settings&>().GetNumber(Any<const std::string &>()));
    Take<uint32_t>(Any<const Settings&>().GetInteger(Any<const std::string &>()));
    Take<bool>(Any<const Settings&>().GetFlag(Any<const std::string &>()));
    Take<std::string>(Any<const Settings&>().GetText(Any<const std::string &>()));
    Take<const std::string &>(Any<const Settings&>().GetPreset());
    Take<const std::string &>(Any<const Settings&>().GetKind());
    Take<const std::map<std::string, std::string> &>(Any<const Settings&>().GetOverrides());
    Any<const Settings&>().ApplyOverrides();
    static_assert(std::is_default_constructible_v<Catalog>);
    static_assert(std::is_copy_constructible_v<Catalog>);
    static_assert(std::is_copy_assignable_v<Catalog>);
    static_assert(std::is_move_constructible_v<Catalog>);
    (void)Catalog();
    (void)Catalog(Any<std::vector<double>>(), Any<std::vector<double>>());
    Take<Catalog>(Catalog::Zipf(Any<uint32_t>(), Any<double>(), Any<double>()));
    Take<Catalog>(Catalog::Zipf(Any<uint32_t>(), Any<double>(), Any<double>(), Any<double>()));
    Take<uint32_t>(Any<const Catalog&>().GetCount());
    Take<const std::vector<double> &>(Any<const Catalog&>().GetPopularity());
    Take<const std::vector<double> &>(Any<const Catalog&>().GetSizeBits());
    Take<uint64_t>(Any<const Catalog&>().GetWholeBytes(Any<uint32_t>()));
    Take<const std::vector<uint32_t> &>(Any<const Catalog&>().GetRanking());
    Take<double>(Any<const Catalog&>().GetMeanRequestBits());
    Take<double>(Any<const Catalog&>().GetTotalBits());
    Take<const uint32_t>(DEFAULT_LANE);
    Take<const uint32_t>(FETCHED_LANE);
    Take<uint32_t>(FileLane(Any<uint32_t>()));
    static_assert(std::is_default_constructible_v<RadioGrant>);
    static_assert(std::is_copy_constructible_v<RadioGrant>);
    static_assert(std::is_copy_assignable_v<RadioGrant>);
    static_assert(std::is_move_constructible_v<RadioGrant>);
    static_assert(std::is_same_v<decltype(RadioGrant::receiver), uint32_t>);
    static_assert(std::is_same_v<decltype(RadioGrant::subcarrier), uint32_t>);
    static_assert(std::is_same_v<decltype(RadioGrant::powerW), double>);
    static_assert(std::is_same_v<decltype(RadioGrant::share), double>);
    static_assert(std::is_same_v<decltype(RadioGrant::lane), uint32_t>);
    (void)RadioGrant{Any<uint32_t>(), Any<uint32_t>(), Any<double>(), Any<double>(), Any<uint32_t>()};
    { struct Released { decltype(RadioGrant::receiver) receiver; decltype(RadioGrant::subcarrier) subcarrier; decltype(RadioGrant::powerW) powerW; decltype(RadioGrant::share) share; decltype(RadioGrant::lane) lane; };
      static_assert(offsetof(RadioGrant, receiver) == offsetof(Released, receiver));
      static_assert(offsetof(RadioGrant, subcarrier) == offsetof(Released, subcarrier));
      static_assert(offsetof(RadioGrant, powerW) == offsetof(Released, powerW));
      static_assert(offsetof(RadioGrant, share) == offsetof(Released, share));
      static_assert(offsetof(RadioGrant, lane) == offsetof(Released, lane));
    }
    Take<double>(RadiatedW(Any<const std::vector<RadioGrant> &>()));
    static_assert(std::is_default_constructible_v<CachedFile>);
    static_assert(std::is_copy_constructible_v<CachedFile>);
    static_assert(std::is_copy_assignable_v<CachedFile>);
    static_assert(std::is_move_constructible_v<CachedFile>);
    static_assert(std::is_same_v<decltype(CachedFile::file), uint32_t>);
    static_assert(std::is_same_v<decltype(CachedFile::fraction), double>);
    (void)CachedFile{Any<uint32_t>(), Any<double>()};
    { struct Released { decltype(CachedFile::file) file; decltype(CachedFile::fraction) fraction; };
      static_assert(offsetof(CachedFile, file) == offsetof(Released, file));
      static_assert(offsetof(CachedFile, fraction) == offsetof(Released, fraction));
    }
    Take<double>(CachedBits(Any<const std::vector<CachedFile> &>(), Any<const Catalog &>()));
    static_assert(std::is_default_constructible_v<CellPlan>);
    static_assert(std::is_copy_constructible_v<CellPlan>);
    static_assert(std::is_copy_assignable_v<CellPlan>);
    static_assert(std::is_move_constructible_v<CellPlan>);
    static_assert(std::is_same_v<decltype(CellPlan::cached), std::vector<CachedFile>>);
    static_assert(std::is_same_v<decltype(CellPlan::access), std::vector<RadioGrant>>);
    static_assert(std::is_same_v<decltype(CellPlan::bufferBits), std::optional<double>>);
    (void)CellPlan{Any<std::vector<CachedFile>>(), Any<std::vector<RadioGrant>>(), Any<std::optional<double>>()};
    { struct Released { decltype(CellPlan::cached) cached; decltype(CellPlan::access) access; decltype(CellPlan::bufferBits) bufferBits; };
      static_assert(offsetof(CellPlan, cached) == offsetof(Released, cached));
      static_assert(offsetof(CellPlan, access) == offsetof(Released, access));
      static_assert(offsetof(CellPlan, bufferBits) == offsetof(Released, bufferBits));
    }
    static_assert(std::is_default_constructible_v<Plan>);
    static_assert(std::is_copy_constructible_v<Plan>);
    static_assert(std::is_copy_assignable_v<Plan>);
    static_assert(std::is_move_constructible_v<Plan>);
    static_assert(std::is_same_v<decltype(Plan::cells), std::vector<CellPlan>>);
    static_assert(std::is_same_v<decltype(Plan::servingCell), std::vector<uint32_t>>);
    static_assert(std::is_same_v<decltype(Plan::backhaul), std::vector<RadioGrant>>);
    static_assert(std::is_same_v<decltype(Plan::objective), std::optional<double>>);
    static_assert(std::is_same_v<decltype(Plan::bound), std::optional<double>>);
    static_assert(std::is_same_v<decltype(Plan::history), std::vector<double>>);
    static_assert(std::is_same_v<decltype(Plan::shortfall), std::string>);
    (void)Plan{Any<std::vector<CellPlan>>(), Any<std::vector<uint32_t>>(), Any<std::vector<RadioGrant>>(), Any<std::optional<double>>(), Any<std::optional<double>>(), Any<std::vector<double>>(), Any<std::string>()};
    { struct Released { decltype(Plan::cells) cells; decltype(Plan::servingCell) servingCell; decltype(Plan::backhaul) backhaul; decltype(Plan::objective) objective; decltype(Plan::bound) bound; decltype(Plan::history) history; decltype(Plan::shortfall) shortfall; };
      static_assert(offsetof(Plan, cells) == offsetof(Released, cells));
      static_assert(offsetof(Plan, servingCell) == offsetof(Released, servingCell));
      static_assert(offsetof(Plan, backhaul) == offsetof(Released, backhaul));
      static_assert(offsetof(Plan, objective) == offsetof(Released, objective));
      static_assert(offsetof(Plan, bound) == offsetof(Released, bound));
      static_assert(offsetof(Plan, history) == offsetof(Released, history));
      static_assert(offsetof(Plan, shortfall) == offsetof(Released, shortfall));
    }
    Take<const double>(UNLIMITED);
    Take<Fading>(Fading::NONE);
    Take<Fading>(Fading::RAYLEIGH);
    Take<Fading>(Fading::ERGODIC);
    Take<Interference>(Interference::NONE);
    Take<Interference>(Interference::ALWAYS_ON);
    Take<Interference>(Interference::ACTIVE);
    static_assert(std::is_default_constructible_v<Band>);
    static_assert(std::is_copy_constructible_v<Band>);
    static_assert(std::is_copy_assignable_v<Band>);
    static_assert(std::is_move_constructible_v<Band>);
    static_assert(std::is_same_v<decltype(Band::subcarriers), uint32_t>);
    static_assert(std::is_same_v<decltype(Band::subcarrierHz), double>);
    static_assert(std::is_same_v<decltype(Band::fading), Fading>);
    static_assert(std::is_same_v<decltype(Band::interference), Interference>);
    (void)Band{Any<uint32_t>(), Any<double>(), Any<Fading>(), Any<Interference>()};
    { struct Released { decltype(Band::subcarriers) subcarriers; decltype(Band::subcarrierHz) subcarrierHz; decltype(Band::fading) fading; decltype(Band::interference) interference; };
      static_assert(offsetof(Band, subcarriers) == offsetof(Released, subcarriers));
      static_assert(offsetof(Band, subcarrierHz) == offsetof(Released, subcarrierHz));
      static_assert(offsetof(Band, fading) == offsetof(Released, fading));
      static_assert(offsetof(Band, interference) == offsetof(Released, interference));
    }
    static_assert(std::is_default_constructible_v<PathState>);
    static_assert(std::is_copy_constructible_v<PathState>);
    static_assert(std::is_copy_assignable_v<PathState>);
    static_assert(std::is_move_constructible_v<PathState>);
    static_assert(std::is_same_v<decltype(PathState::transmitter), uint32_t>);
    static_assert(std::is_same_v<decltype(PathState::snrPerW), std::vector<double>>);
    static_assert(std::is_same_v<decltype(PathState::meanSnrPerW), double>);
    Take<double>(Any<const PathState&>().GetSnrPerW(Any<uint32_t>()));
    (void)PathState{Any<uint32_t>(), Any<std::vector<double>>(), Any<double>()};
    { struct Released { decltype(PathState::transmitter) transmitter; decltype(PathState::snrPerW) snrPerW; decltype(PathState::meanSnrPerW) meanSnrPerW; };
      static_assert(offsetof(PathState, transmitter) == offsetof(Released, transmitter));
      static_assert(offsetof(PathState, snrPerW) == offsetof(Released, snrPerW));
      static_assert(offsetof(PathState, meanSnrPerW) == offsetof(Released, meanSnrPerW));
    }
    static_assert(std::is_default_constructible_v<LinkService>);
    static_assert(std::is_copy_constructible_v<LinkService>);
    static_assert(std::is_copy_assignable_v<LinkService>);
    static_assert(std::is_move_constructible_v<LinkService>);
    static_assert(std::is_same_v<decltype(LinkService::rateBps), double>);
    static_assert(std::is_same_v<decltype(LinkService::peakRateBps), double>);
    static_assert(std::is_same_v<decltype(LinkService::overheadBytes), double>);
    static_assert(std::is_same_v<decltype(LinkService::latencyS), double>);
    (void)LinkService{Any<double>(), Any<double>(), Any<double>(), Any<double>()};
    { struct Released { decltype(LinkService::rateBps) rateBps; decltype(LinkService::peakRateBps) peakRateBps; decltype(LinkService::overheadBytes) overheadBytes; decltype(LinkService::latencyS) latencyS; };
      static_assert(offsetof(LinkService, rateBps) == offsetof(Released, rateBps));
      static_assert(offsetof(LinkService, peakRateBps) == offsetof(Released, peakRateBps));
      static_assert(offsetof(LinkService, overheadBytes) == offsetof(Released, overheadBytes));
      static_assert(offsetof(LinkService, latencyS) == offsetof(Released, latencyS));
    }
    static_assert(std::is_default_constructible_v<FeederState>);
    static_assert(std::is_copy_constructible_v<FeederState>);
    static_assert(std::is_copy_assignable_v<FeederState>);
    static_assert(std::is_move_constructible_v<FeederState>);
    static_assert(std::is_same_v<decltype(FeederState::contentRateBps), double>);
    static_assert(std::is_same_v<decltype(FeederState::saturatedRateBps), double>);
    static_assert(std::is_same_v<decltype(FeederState::service), LinkService>);
    (void)FeederState{Any<double>(), Any<double>(), Any<LinkService>()};
    { struct Released { decltype(FeederState::contentRateBps) contentRateBps; decltype(FeederState::saturatedRateBps) saturatedRateBps; decltype(FeederState::service) service; };
      static_assert(offsetof(FeederState, contentRateBps) == offsetof(Released, contentRateBps));
      static_assert(offsetof(FeederState, saturatedRateBps) == offsetof(Released, saturatedRateBps));
      static_assert(offsetof(FeederState, service) == offsetof(Released, service));
    }
    static_assert(std::is_default_constructible_v<UserForecast>);
    static_assert(std::is_copy_constructible_v<UserForecast>);
    static_assert(std::is_copy_assignable_v<UserForecast>);
    static_assert(std::is_move_constructible_v<UserForecast>);
    static_assert(std::is_same_v<decltype(UserForecast::users), double>);
    static_assert(std::is_same_v<decltype(UserForecast::hzPerBps), double>);
    (void)UserForecast{Any<double>(), Any<double>()};
    { struct Released { decltype(UserForecast::users) users; decltype(UserForecast::hzPerBps) hzPerBps; };
      static_assert(offsetof(UserForecast, users) == offsetof(Released, users));
      static_assert(offsetof(UserForecast, hzPerBps) == offsetof(Released, hzPerBps));
    }
    static_assert(std::is_default_constructible_v<CellState>);
    static_assert(std::is_copy_constructible_v<CellState>);
    static_assert(std::is_copy_assignable_v<CellState>);
    static_assert(std::is_move_constructible_v<CellState>);
    static_assert(std::is_same_v<decltype(CellState::powerW), double>);
    static_assert(std::is_same_v<decltype(CellState::amplifierFactor), double>);
    static_assert(std::is_same_v<decltype(CellState::cacheWPerBit), double>);
    static_assert(std::is_same_v<decltype(CellState::storageBits), double>);
    static_assert(std::is_same_v<decltype(CellState::bufferBits), double>);
    static_assert(std::is_same_v<decltype(CellState::bufferTurnoverS), double>);
    static_assert(std::is_same_v<decltype(CellState::cached), std::vector<CachedFile>>);
    static_assert(std::is_same_v<decltype(CellState::working), bool>);
    static_assert(std::is_same_v<decltype(CellState::forecast), std::optional<UserForecast>>);
    static_assert(std::is_same_v<decltype(CellState::cachePolicy), std::string>);
    static_assert(std::is_same_v<decltype(CellState::feeder), std::optional<uint32_t>>);
    static_assert(std::is_same_v<decltype(CellState::backhaulPath), std::optional<PathState>>);
    static_assert(std::is_same_v<decltype(CellState::backhaulPropagationS), double>);
    static_assert(std::is_same_v<decltype(CellState::backhaulRoundTripS), double>);
    (void)CellState{Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<std::vector<CachedFile>>(), Any<bool>(), Any<std::optional<UserForecast>>(), Any<std::string>(), Any<std::optional<uint32_t>>(), Any<std::optional<PathState>>(), Any<double>(), Any<double>()};
    { struct Released { decltype(CellState::powerW) powerW; decltype(CellState::amplifierFactor) amplifierFactor; decltype(CellState::cacheWPerBit) cacheWPerBit; decltype(CellState::storageBits) storageBits; decltype(CellState::bufferBits) bufferBits; decltype(CellState::bufferTurnoverS) bufferTurnoverS; decltype(CellState::cached) cached; decltype(CellState::working) working; decltype(CellState::forecast) forecast; decltype(CellState::cachePolicy) cachePolicy; decltype(CellState::feeder) feeder; decltype(CellState::backhaulPath) backhaulPath; decltype(CellState::backhaulPropagationS) backhaulPropagationS; decltype(CellState::backhaulRoundTripS) backhaulRoundTripS; };
      static_assert(offsetof(CellState, powerW) == offsetof(Released, powerW));
      static_assert(offsetof(CellState, amplifierFactor) == offsetof(Released, amplifierFactor));
      static_assert(offsetof(CellState, cacheWPerBit) == offsetof(Released, cacheWPerBit));
      static_assert(offsetof(CellState, storageBits) == offsetof(Released, storageBits));
      static_assert(offsetof(CellState, bufferBits) == offsetof(Released, bufferBits));
      static_assert(offsetof(CellState, bufferTurnoverS) == offsetof(Released, bufferTurnoverS));
      static_assert(offsetof(CellState, cached) == offsetof(Released, cached));
      static_assert(offsetof(CellState, working) == offsetof(Released, working));
      static_assert(offsetof(CellState, forecast) == offsetof(Released, forecast));
      static_assert(offsetof(CellState, cachePolicy) == offsetof(Released, cachePolicy));
      static_assert(offsetof(CellState, feeder) == offsetof(Released, feeder));
      static_assert(offsetof(CellState, backhaulPath) == offsetof(Released, backhaulPath));
      static_assert(offsetof(CellState, backhaulPropagationS) == offsetof(Released, backhaulPropagationS));
      static_assert(offsetof(CellState, backhaulRoundTripS) == offsetof(Released, backhaulRoundTripS));
    }
    static_assert(std::is_default_constructible_v<UserState>);
    static_assert(std::is_copy_constructible_v<UserState>);
    static_assert(std::is_copy_assignable_v<UserState>);
    static_assert(std::is_move_constructible_v<UserState>);
    static_assert(std::is_same_v<decltype(UserState::cell), uint32_t>);
    static_assert(std::is_same_v<decltype(UserState::paths), std::vector<PathState>>);
    static_assert(std::is_same_v<decltype(UserState::propagationS), double>);
    static_assert(std::is_same_v<decltype(UserState::requestS), double>);
    static_assert(std::is_same_v<decltype(UserState::weight), double>);
    static_assert(std::is_same_v<decltype(UserState::minRateBps), double>);
    static_assert(std::is_same_v<decltype(UserState::requests), std::vector<uint32_t>>);
    Take<const PathState &>(Any<const UserState&>().GetPath(Any<uint32_t>()));
    (void)UserState{Any<uint32_t>(), Any<std::vector<PathState>>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<std::vector<uint32_t>>()};
    { struct Released { decltype(UserState::cell) cell; decltype(UserState::paths) paths; decltype(UserState::propagationS) propagationS; decltype(UserState::requestS) requestS; decltype(UserState::weight) weight; decltype(UserState::minRateBps) minRateBps; decltype(UserState::requests) requests; };
      static_assert(offsetof(UserState, cell) == offsetof(Released, cell));
      static_assert(offsetof(UserState, paths) == offsetof(Released, paths));
      static_assert(offsetof(UserState, propagationS) == offsetof(Released, propagationS));
      static_assert(offsetof(UserState, requestS) == offsetof(Released, requestS));
      static_assert(offsetof(UserState, weight) == offsetof(Released, weight));
      static_assert(offsetof(UserState, minRateBps) == offsetof(Released, minRateBps));
      static_assert(offsetof(UserState, requests) == offsetof(Released, requests));
    }
    Take<Scheduling>(Scheduling::ROUND_ROBIN);
    Take<Scheduling>(Scheduling::FIFO);
    Take<Forwarding>(Forwarding::CUT_THROUGH);
    Take<Forwarding>(Forwarding::STORE_AND_FORWARD);
    Take<Source>(Source::CACHE);
    Take<Source>(Source::BACKHAUL);
    Take<Source>(Source::SHARED_FETCH);
    static_assert(std::is_default_constructible_v<Transport>);
    static_assert(std::is_copy_constructible_v<Transport>);
    static_assert(std::is_copy_assignable_v<Transport>);
    static_assert(std::is_move_constructible_v<Transport>);
    static_assert(std::is_same_v<decltype(Transport::packetBytes), uint32_t>);
    static_assert(std::is_same_v<decltype(Transport::train), uint32_t>);
    static_assert(std::is_same_v<decltype(Transport::overheads), bool>);
    static_assert(std::is_same_v<decltype(Transport::scheduling), Scheduling>);
    static_assert(std::is_same_v<decltype(Transport::forwarding), Forwarding>);
    static_assert(std::is_same_v<decltype(Transport::transfersPerUser), uint32_t>);
    static_assert(std::is_same_v<decltype(Transport::shareFetches), bool>);
    (void)Transport{Any<uint32_t>(), Any<uint32_t>(), Any<bool>(), Any<Scheduling>(), Any<Forwarding>(), Any<uint32_t>(), Any<bool>()};
    { struct Released { decltype(Transport::packetBytes) packetBytes; decltype(Transport::train) train; decltype(Transport::overheads) overheads; decltype(Transport::scheduling) scheduling; decltype(Transport::forwarding) forwarding; decltype(Transport::transfersPerUser) transfersPerUser; decltype(Transport::shareFetches) shareFetches; };
      static_assert(offsetof(Transport, packetBytes) == offsetof(Released, packetBytes));
      static_assert(offsetof(Transport, train) == offsetof(Released, train));
      static_assert(offsetof(Transport, overheads) == offsetof(Released, overheads));
      static_assert(offsetof(Transport, scheduling) == offsetof(Released, scheduling));
      static_assert(offsetof(Transport, forwarding) == offsetof(Released, forwarding));
      static_assert(offsetof(Transport, transfersPerUser) == offsetof(Released, transfersPerUser));
      static_assert(offsetof(Transport, shareFetches) == offsetof(Released, shareFetches));
    }
    static_assert(std::is_default_constructible_v<Traffic>);
    static_assert(std::is_copy_constructible_v<Traffic>);
    static_assert(std::is_copy_assignable_v<Traffic>);
    static_assert(std::is_move_constructible_v<Traffic>);
    Take<Traffic::Pattern>(Traffic::Pattern::UNKNOWN);
    Take<Traffic::Pattern>(Traffic::Pattern::SATURATED);
    Take<Traffic::Pattern>(Traffic::Pattern::POISSON);
    Take<Traffic::Pattern>(Traffic::Pattern::PERIODIC);
    Take<Traffic::Pattern>(Traffic::Pattern::ISOLATED);
    static_assert(std::is_same_v<decltype(Traffic::pattern), Traffic::Pattern>);
    static_assert(std::is_same_v<decltype(Traffic::requestRate), double>);
    static_assert(std::is_same_v<decltype(Traffic::burst), uint32_t>);
    static_assert(std::is_same_v<decltype(Traffic::hasUnseenFiles), bool>);
    (void)Traffic{Any<Traffic::Pattern>(), Any<double>(), Any<uint32_t>(), Any<bool>()};
    { struct Released { decltype(Traffic::pattern) pattern; decltype(Traffic::requestRate) requestRate; decltype(Traffic::burst) burst; decltype(Traffic::hasUnseenFiles) hasUnseenFiles; };
      static_assert(offsetof(Traffic, pattern) == offsetof(Released, pattern));
      static_assert(offsetof(Traffic, requestRate) == offsetof(Released, requestRate));
      static_assert(offsetof(Traffic, burst) == offsetof(Released, burst));
      static_assert(offsetof(Traffic, hasUnseenFiles) == offsetof(Released, hasUnseenFiles));
    }
    static_assert(std::is_default_constructible_v<Snapshot>);
    static_assert(std::is_copy_constructible_v<Snapshot>);
    static_assert(std::is_copy_assignable_v<Snapshot>);
    static_assert(std::is_move_constructible_v<Snapshot>);
    static_assert(std::is_same_v<decltype(Snapshot::catalog), Catalog>);
    static_assert(std::is_same_v<decltype(Snapshot::cells), std::vector<CellState>>);
    static_assert(std::is_same_v<decltype(Snapshot::users), std::vector<UserState>>);
    static_assert(std::is_same_v<decltype(Snapshot::access), Band>);
    static_assert(std::is_same_v<decltype(Snapshot::feeders), std::vector<FeederState>>);
    static_assert(std::is_same_v<decltype(Snapshot::backhaul), std::optional<Band>>);
    static_assert(std::is_same_v<decltype(Snapshot::originPowerW), double>);
    static_assert(std::is_same_v<decltype(Snapshot::deadlineS), double>);
    static_assert(std::is_same_v<decltype(Snapshot::transport), Transport>);
    static_assert(std::is_same_v<decltype(Snapshot::traffic), Traffic>);
    Take<std::vector<std::vector<uint32_t>>>(Any<const Snapshot&>().GetUsersByCell());
    (void)Snapshot{Any<Catalog>(), Any<std::vector<CellState>>(), Any<std::vector<UserState>>(), Any<Band>(), Any<std::vector<FeederState>>(), Any<std::optional<Band>>(), Any<double>(), Any<double>(), Any<Transport>(), Any<Traffic>()};
    { struct Released { decltype(Snapshot::catalog) catalog; decltype(Snapshot::cells) cells; decltype(Snapshot::users) users; decltype(Snapshot::access) access; decltype(Snapshot::feeders) feeders; decltype(Snapshot::backhaul) backhaul; decltype(Snapshot::originPowerW) originPowerW; decltype(Snapshot::deadlineS) deadlineS; decltype(Snapshot::transport) transport; decltype(Snapshot::traffic) traffic; };
      static_assert(offsetof(Snapshot, catalog) == offsetof(Released, catalog));
      static_assert(offsetof(Snapshot, cells) == offsetof(Released, cells));
      static_assert(offsetof(Snapshot, users) == offsetof(Released, users));
      static_assert(offsetof(Snapshot, access) == offsetof(Released, access));
      static_assert(offsetof(Snapshot, feeders) == offsetof(Released, feeders));
      static_assert(offsetof(Snapshot, backhaul) == offsetof(Released, backhaul));
      static_assert(offsetof(Snapshot, originPowerW) == offsetof(Released, originPowerW));
      static_assert(offsetof(Snapshot, deadlineS) == offsetof(Released, deadlineS));
      static_assert(offsetof(Snapshot, transport) == offsetof(Released, transport));
      static_assert(offsetof(Snapshot, traffic) == offsetof(Released, traffic));
    }
    static_assert(std::is_default_constructible_v<ContentHeader>);
    Take<Header*>(Any<ContentHeader*>());
    Take<const uint16_t>(ContentHeader::PROTOCOL);
    Take<ContentHeader::Type>(ContentHeader::Type::REQUEST);
    Take<ContentHeader::Type>(ContentHeader::Type::FETCH);
    Take<ContentHeader::Type>(ContentHeader::Type::DATA);
    Take<ContentHeader::Type>(ContentHeader::Type::CANCEL);
    Take<TypeId>(ContentHeader::GetTypeId());
    Take<TypeId>(Any<const ContentHeader&>().GetInstanceTypeId());
    Take<uint32_t>(Any<const ContentHeader&>().GetSerializedSize());
    Any<const ContentHeader&>().Serialize(Any<Buffer::Iterator>());
    Take<uint32_t>(Any<ContentHeader&>().Deserialize(Any<Buffer::Iterator>()));
    Any<const ContentHeader&>().Print(Any<std::ostream &>());
    Take<uint64_t>(Any<const ContentHeader&>().GetKey());
    static_assert(std::is_same_v<decltype(ContentHeader::type), ContentHeader::Type>);
    static_assert(std::is_same_v<decltype(ContentHeader::source), Source>);
    static_assert(std::is_same_v<decltype(ContentHeader::cell), uint16_t>);
    static_assert(std::is_same_v<decltype(ContentHeader::user), uint32_t>);
    static_assert(std::is_same_v<decltype(ContentHeader::request), uint32_t>);
    static_assert(std::is_same_v<decltype(ContentHeader::file), uint32_t>);
    static_assert(std::is_same_v<decltype(ContentHeader::offset), uint64_t>);
    static_assert(std::is_same_v<decltype(ContentHeader::length), uint64_t>);
    static_assert(std::is_same_v<decltype(ContentHeader::order), uint64_t>);
    { struct Derived : ContentHeader {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "ContentHeader");
    }
    Take<DelayPart>(DelayPart::REQUEST_TIME);
    Take<DelayPart>(DelayPart::BACKHAUL_QUEUEING);
    Take<DelayPart>(DelayPart::BACKHAUL_TRANSMISSION);
    Take<DelayPart>(DelayPart::BUFFER_TIME);
    Take<DelayPart>(DelayPart::ACCESS_QUEUEING);
    Take<DelayPart>(DelayPart::ACCESS_TRANSMISSION);
    Take<DelayPart>(DelayPart::DELAY_PARTS);
    static_assert(std::is_same_v<DelayParts, std::array<double, DELAY_PARTS>>);
    Take<const std::array<const char *, DELAY_PARTS>>(DELAY_PART_NAMES);
    static_assert(std::is_default_constructible_v<PacketRecord>);
    static_assert(std::is_copy_constructible_v<PacketRecord>);
    static_assert(std::is_copy_assignable_v<PacketRecord>);
    static_assert(std::is_move_constructible_v<PacketRecord>);
    static_assert(std::is_same_v<decltype(PacketRecord::header), ContentHeader>);
    static_assert(std::is_same_v<decltype(PacketRecord::packets), uint32_t>);
    static_assert(std::is_same_v<decltype(PacketRecord::arrivedS), double>);
    static_assert(std::is_same_v<decltype(PacketRecord::delayS), double>);
    static_assert(std::is_same_v<decltype(PacketRecord::parts), DelayParts>);
    (void)PacketRecord{Any<ContentHeader>(), Any<uint32_t>(), Any<double>(), Any<double>(), Any<DelayParts>()};
    { struct Released { decltype(PacketRecord::header) header; decltype(PacketRecord::packets) packets; decltype(PacketRecord::arrivedS) arrivedS; decltype(PacketRecord::delayS) delayS; decltype(PacketRecord::parts) parts; };
      static_assert(offsetof(PacketRecord, header) == offsetof(Released, header));
      static_assert(offsetof(PacketRecord, packets) == offsetof(Released, packets));
      static_assert(offsetof(PacketRecord, arrivedS) == offsetof(Released, arrivedS));
      static_assert(offsetof(PacketRecord, delayS) == offsetof(Released, delayS));
      static_assert(offsetof(PacketRecord, parts) == offsetof(Released, parts));
    }
    static_assert(std::is_default_constructible_v<RequestRecord>);
    static_assert(std::is_copy_constructible_v<RequestRecord>);
    static_assert(std::is_copy_assignable_v<RequestRecord>);
    static_assert(std::is_move_constructible_v<RequestRecord>);
    static_assert(std::is_same_v<decltype(RequestRecord::user), uint32_t>);
    static_assert(std::is_same_v<decltype(RequestRecord::request), uint32_t>);
    static_assert(std::is_same_v<decltype(RequestRecord::cell), uint32_t>);
    static_assert(std::is_same_v<decltype(RequestRecord::file), uint32_t>);
    static_assert(std::is_same_v<decltype(RequestRecord::bytes), uint64_t>);
    static_assert(std::is_same_v<decltype(RequestRecord::hit), bool>);
    static_assert(std::is_same_v<decltype(RequestRecord::requestedS), double>);
    static_assert(std::is_same_v<decltype(RequestRecord::delayS), double>);
    static_assert(std::is_same_v<decltype(RequestRecord::parts), DelayParts>);
    (void)RequestRecord{Any<uint32_t>(), Any<uint32_t>(), Any<uint32_t>(), Any<uint32_t>(), Any<uint64_t>(), Any<bool>(), Any<double>(), Any<double>(), Any<DelayParts>()};
    { struct Released { decltype(RequestRecord::user) user; decltype(RequestRecord::request) request; decltype(RequestRecord::cell) cell; decltype(RequestRecord::file) file; decltype(RequestRecord::bytes) bytes; decltype(RequestRecord::hit) hit; decltype(RequestRecord::requestedS) requestedS; decltype(RequestRecord::delayS) delayS; decltype(RequestRecord::parts) parts; };
      static_assert(offsetof(RequestRecord, user) == offsetof(Released, user));
      static_assert(offsetof(RequestRecord, request) == offsetof(Released, request));
      static_assert(offsetof(RequestRecord, cell) == offsetof(Released, cell));
      static_assert(offsetof(RequestRecord, file) == offsetof(Released, file));
      static_assert(offsetof(RequestRecord, bytes) == offsetof(Released, bytes));
      static_assert(offsetof(RequestRecord, hit) == offsetof(Released, hit));
      static_assert(offsetof(RequestRecord, requestedS) == offsetof(Released, requestedS));
      static_assert(offsetof(RequestRecord, delayS) == offsetof(Released, delayS));
      static_assert(offsetof(RequestRecord, parts) == offsetof(Released, parts));
    }
    static_assert(std::is_default_constructible_v<DelayDistribution>);
    static_assert(std::is_copy_constructible_v<DelayDistribution>);
    static_assert(std::is_copy_assignable_v<DelayDistribution>);
    static_assert(std::is_move_constructible_v<DelayDistribution>);
    static_assert(std::is_default_constructible_v<DelayDistribution::Bin>);
    static_assert(std::is_copy_constructible_v<DelayDistribution::Bin>);
    static_assert(std::is_copy_assignable_v<DelayDistribution::Bin>);
    static_assert(std::is_move_constructible_v<DelayDistribution::Bin>);
    static_assert(std::is_same_v<decltype(DelayDistribution::Bin::meanS), double>);
    static_assert(std::is_same_v<decltype(DelayDistribution::Bin::count), uint64_t>);
    (void)DelayDistribution::Bin{Any<double>(), Any<uint64_t>()};
    { struct Released { decltype(DelayDistribution::Bin::meanS) meanS; decltype(DelayDistribution::Bin::count) count; };
      static_assert(offsetof(DelayDistribution::Bin, meanS) == offsetof(Released, meanS));
      static_assert(offsetof(DelayDistribution::Bin, count) == offsetof(Released, count));
    }
    Any<DelayDistribution&>().Add(Any<double>(), Any<const DelayParts &>());
    Any<DelayDistribution&>().Add(Any<double>(), Any<const DelayParts &>(), Any<uint64_t>());
    Any<DelayDistribution&>().Merge(Any<const DelayDistribution &>());
    Take<uint64_t>(Any<const DelayDistribution&>().GetCount());
    Take<double>(Any<const DelayDistribution&>().GetMeanS());
    Take<DelayParts>(Any<const DelayDistribution&>().GetMeanParts());
    Take<double>(Any<const DelayDistribution&>().GetMinS());
    Take<double>(Any<const DelayDistribution&>().GetMaxS());
    Take<double>(Any<const DelayDistribution&>().GetQuantileS(Any<double>()));
    Take<std::vector<DelayDistribution::Bin>>(Any<const DelayDistribution&>().GetBins());
    static_assert(std::is_default_constructible_v<CellSite>);
    static_assert(std::is_copy_constructible_v<CellSite>);
    static_assert(std::is_copy_assignable_v<CellSite>);
    static_assert(std::is_move_constructible_v<CellSite>);
    static_assert(std::is_same_v<decltype(CellSite::position), Vector>);
    static_assert(std::is_same_v<decltype(CellSite::powerW), double>);
    static_assert(std::is_same_v<decltype(CellSite::circuitW), double>);
    static_assert(std::is_same_v<decltype(CellSite::amplifierFactor), double>);
    static_assert(std::is_same_v<decltype(CellSite::cacheWPerBit), double>);
    static_assert(std::is_same_v<decltype(CellSite::storageBytes), double>);
    static_assert(std::is_same_v<decltype(CellSite::bufferBytes), double>);
    static_assert(std::is_same_v<decltype(CellSite::bufferTurnoverS), double>);
    static_assert(std::is_same_v<decltype(CellSite::fibreM), double>);
    static_assert(std::is_same_v<decltype(CellSite::tree), uint32_t>);
    static_assert(std::is_same_v<decltype(CellSite::radiusM), double>);
    static_assert(std::is_same_v<decltype(CellSite::cachePolicy), std::string>);
    static_assert(std::is_same_v<decltype(CellSite::cached), std::vector<CachedFile>>);
    static_assert(std::is_same_v<decltype(CellSite::forecast), std::optional<UserForecast>>);
    (void)CellSite{Any<Vector>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<uint32_t>(), Any<double>(), Any<std::string>(), Any<std::vector<CachedFile>>(), Any<std::optional<UserForecast>>()};
    { struct Released { decltype(CellSite::position) position; decltype(CellSite::powerW) powerW; decltype(CellSite::circuitW) circuitW; decltype(CellSite::amplifierFactor) amplifierFactor; decltype(CellSite::cacheWPerBit) cacheWPerBit; decltype(CellSite::storageBytes) storageBytes; decltype(CellSite::bufferBytes) bufferBytes; decltype(CellSite::bufferTurnoverS) bufferTurnoverS; decltype(CellSite::fibreM) fibreM; decltype(CellSite::tree) tree; decltype(CellSite::radiusM) radiusM; decltype(CellSite::cachePolicy) cachePolicy; decltype(CellSite::cached) cached; decltype(CellSite::forecast) forecast; };
      static_assert(offsetof(CellSite, position) == offsetof(Released, position));
      static_assert(offsetof(CellSite, powerW) == offsetof(Released, powerW));
      static_assert(offsetof(CellSite, circuitW) == offsetof(Released, circuitW));
      static_assert(offsetof(CellSite, amplifierFactor) == offsetof(Released, amplifierFactor));
      static_assert(offsetof(CellSite, cacheWPerBit) == offsetof(Released, cacheWPerBit));
      static_assert(offsetof(CellSite, storageBytes) == offsetof(Released, storageBytes));
      static_assert(offsetof(CellSite, bufferBytes) == offsetof(Released, bufferBytes));
      static_assert(offsetof(CellSite, bufferTurnoverS) == offsetof(Released, bufferTurnoverS));
      static_assert(offsetof(CellSite, fibreM) == offsetof(Released, fibreM));
      static_assert(offsetof(CellSite, tree) == offsetof(Released, tree));
      static_assert(offsetof(CellSite, radiusM) == offsetof(Released, radiusM));
      static_assert(offsetof(CellSite, cachePolicy) == offsetof(Released, cachePolicy));
      static_assert(offsetof(CellSite, cached) == offsetof(Released, cached));
      static_assert(offsetof(CellSite, forecast) == offsetof(Released, forecast));
    }
    static_assert(std::is_default_constructible_v<UserSite>);
    static_assert(std::is_copy_constructible_v<UserSite>);
    static_assert(std::is_copy_assignable_v<UserSite>);
    static_assert(std::is_move_constructible_v<UserSite>);
    static_assert(std::is_same_v<decltype(UserSite::position), Vector>);
    static_assert(std::is_same_v<decltype(UserSite::cell), std::optional<uint32_t>>);
    static_assert(std::is_same_v<decltype(UserSite::weight), double>);
    static_assert(std::is_same_v<decltype(UserSite::minRateBps), double>);
    static_assert(std::is_same_v<decltype(UserSite::requests), std::vector<uint32_t>>);
    (void)UserSite{Any<Vector>(), Any<std::optional<uint32_t>>(), Any<double>(), Any<double>(), Any<std::vector<uint32_t>>()};
    { struct Released { decltype(UserSite::position) position; decltype(UserSite::cell) cell; decltype(UserSite::weight) weight; decltype(UserSite::minRateBps) minRateBps; decltype(UserSite::requests) requests; };
      static_assert(offsetof(UserSite, position) == offsetof(Released, position));
      static_assert(offsetof(UserSite, cell) == offsetof(Released, cell));
      static_assert(offsetof(UserSite, weight) == offsetof(Released, weight));
      static_assert(offsetof(UserSite, minRateBps) == offsetof(Released, minRateBps));
      static_assert(offsetof(UserSite, requests) == offsetof(Released, requests));
    }
    Take<Ptr<PropagationLossModel>>(MakeOfdmaLossModel());
    static_assert(std::is_default_constructible_v<RadioSetup>);
    static_assert(std::is_copy_constructible_v<RadioSetup>);
    static_assert(std::is_copy_assignable_v<RadioSetup>);
    static_assert(std::is_move_constructible_v<RadioSetup>);
    static_assert(std::is_same_v<decltype(RadioSetup::band), Band>);
    static_assert(std::is_same_v<decltype(RadioSetup::noiseDbmPerHz), double>);
    static_assert(std::is_same_v<decltype(RadioSetup::makeLossModel), std::function<Ptr<PropagationLossModel> ()>>);
    static_assert(std::is_same_v<decltype(RadioSetup::table), std::vector<std::vector<PathState>>>);
    (void)RadioSetup{Any<Band>(), Any<double>(), Any<std::function<Ptr<PropagationLossModel> ()>>(), Any<std::vector<std::vector<PathState>>>()};
    { struct Released { decltype(RadioSetup::band) band; decltype(RadioSetup::noiseDbmPerHz) noiseDbmPerHz; decltype(RadioSetup::makeLossModel) makeLossModel; decltype(RadioSetup::table) table; };
      static_assert(offsetof(RadioSetup, band) == offsetof(Released, band));
      static_assert(offsetof(RadioSetup, noiseDbmPerHz) == offsetof(Released, noiseDbmPerHz));
      static_assert(offsetof(RadioSetup, makeLossModel) == offsetof(Released, makeLossModel));
      static_assert(offsetof(RadioSetup, table) == offsetof(Released, table));
    }
    static_assert(std::is_default_constructible_v<Deployment>);
    static_assert(std::is_copy_constructible_v<Deployment>);
    static_assert(std::is_copy_assignable_v<Deployment>);
    static_assert(std::is_move_constructible_v<Deployment>);
    static_assert(std::is_same_v<decltype(Deployment::catalog), Catalog>);
    static_assert(std::is_same_v<decltype(Deployment::cells), std::vector<CellSite>>);
    static_assert(std::is_same_v<decltype(Deployment::users), std::vector<UserSite>>);
    static_assert(std::is_same_v<decltype(Deployment::access), RadioSetup>);
    static_assert(std::is_same_v<decltype(Deployment::makeUserMobility), std::function<Ptr<MobilityModel> (uint32_t, const Vector &)>>);
    static_assert(std::is_same_v<decltype(Deployment::pon), std::string>);
    static_assert(std::is_same_v<decltype(Deployment::backhaulBps), double>);
    static_assert(std::is_same_v<decltype(Deployment::dba), std::string>);
    static_assert(std::is_same_v<decltype(Deployment::fec), bool>);
    static_assert(std::is_same_v<decltype(Deployment::wirelessBackhaul), std::optional<RadioSetup>>);
    static_assert(std::is_same_v<decltype(Deployment::origin), Vector>);
    static_assert(std::is_same_v<decltype(Deployment::originPowerW), double>);
    static_assert(std::is_same_v<decltype(Deployment::kind), std::string>);
    static_assert(std::is_same_v<decltype(Deployment::headroom), double>);
    static_assert(std::is_same_v<decltype(Deployment::deadlineS), double>);
    static_assert(std::is_same_v<decltype(Deployment::transport), Transport>);
    (void)Deployment{Any<Catalog>(), Any<std::vector<CellSite>>(), Any<std::vector<UserSite>>(), Any<RadioSetup>(), Any<std::function<Ptr<MobilityModel> (uint32_t, const Vector &)>>(), Any<std::string>(), Any<double>(), Any<std::string>(), Any<bool>(), Any<std::optional<RadioSetup>>(), Any<Vector>(), Any<double>(), Any<std::string>(), Any<double>(), Any<double>(), Any<Transport>()};
    { struct Released { decltype(Deployment::catalog) catalog; decltype(Deployment::cells) cells; decltype(Deployment::users) users; decltype(Deployment::access) access; decltype(Deployment::makeUserMobility) makeUserMobility; decltype(Deployment::pon) pon; decltype(Deployment::backhaulBps) backhaulBps; decltype(Deployment::dba) dba; decltype(Deployment::fec) fec; decltype(Deployment::wirelessBackhaul) wirelessBackhaul; decltype(Deployment::origin) origin; decltype(Deployment::originPowerW) originPowerW; decltype(Deployment::kind) kind; decltype(Deployment::headroom) headroom; decltype(Deployment::deadlineS) deadlineS; decltype(Deployment::transport) transport; };
      static_assert(offsetof(Deployment, catalog) == offsetof(Released, catalog));
      static_assert(offsetof(Deployment, cells) == offsetof(Released, cells));
      static_assert(offsetof(Deployment, users) == offsetof(Released, users));
      static_assert(offsetof(Deployment, access) == offsetof(Released, access));
      static_assert(offsetof(Deployment, makeUserMobility) == offsetof(Released, makeUserMobility));
      static_assert(offsetof(Deployment, pon) == offsetof(Released, pon));
      static_assert(offsetof(Deployment, backhaulBps) == offsetof(Released, backhaulBps));
      static_assert(offsetof(Deployment, dba) == offsetof(Released, dba));
      static_assert(offsetof(Deployment, fec) == offsetof(Released, fec));
      static_assert(offsetof(Deployment, wirelessBackhaul) == offsetof(Released, wirelessBackhaul));
      static_assert(offsetof(Deployment, origin) == offsetof(Released, origin));
      static_assert(offsetof(Deployment, originPowerW) == offsetof(Released, originPowerW));
      static_assert(offsetof(Deployment, kind) == offsetof(Released, kind));
      static_assert(offsetof(Deployment, headroom) == offsetof(Released, headroom));
      static_assert(offsetof(Deployment, deadlineS) == offsetof(Released, deadlineS));
      static_assert(offsetof(Deployment, transport) == offsetof(Released, transport));
    }
    Take<Replanning>(Replanning::NONE);
    Take<Replanning>(Replanning::POWER);
    Take<Replanning>(Replanning::FULL);
    static_assert(std::is_default_constructible_v<DynamicsSetup>);
    static_assert(std::is_copy_constructible_v<DynamicsSetup>);
    static_assert(std::is_copy_assignable_v<DynamicsSetup>);
    static_assert(std::is_move_constructible_v<DynamicsSetup>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::handoverIntervalS), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::hysteresisDb), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::timeToTriggerS), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::interruptionS), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::replanning), Replanning>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::replanIntervalS), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::neighbourBps), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::coherenceTimeS), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::driftIntervalS), double>);
    static_assert(std::is_same_v<decltype(DynamicsSetup::driftShare), double>);
    (void)DynamicsSetup{Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<Replanning>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>()};
    { struct Released { decltype(DynamicsSetup::handoverIntervalS) handoverIntervalS; decltype(DynamicsSetup::hysteresisDb) hysteresisDb; decltype(DynamicsSetup::timeToTriggerS) timeToTriggerS; decltype(DynamicsSetup::interruptionS) interruptionS; decltype(DynamicsSetup::replanning) replanning; decltype(DynamicsSetup::replanIntervalS) replanIntervalS; decltype(DynamicsSetup::neighbourBps) neighbourBps; decltype(DynamicsSetup::coherenceTimeS) coherenceTimeS; decltype(DynamicsSetup::driftIntervalS) driftIntervalS; decltype(DynamicsSetup::driftShare) driftShare; };
      static_assert(offsetof(DynamicsSetup, handoverIntervalS) == offsetof(Released, handoverIntervalS));
      static_assert(offsetof(DynamicsSetup, hysteresisDb) == offsetof(Released, hysteresisDb));
      static_assert(offsetof(DynamicsSetup, timeToTriggerS) == offsetof(Released, timeToTriggerS));
      static_assert(offsetof(DynamicsSetup, interruptionS) == offsetof(Released, interruptionS));
      static_assert(offsetof(DynamicsSetup, replanning) == offsetof(Released, replanning));
      static_assert(offsetof(DynamicsSetup, replanIntervalS) == offsetof(Released, replanIntervalS));
      static_assert(offsetof(DynamicsSetup, neighbourBps) == offsetof(Released, neighbourBps));
      static_assert(offsetof(DynamicsSetup, coherenceTimeS) == offsetof(Released, coherenceTimeS));
      static_assert(offsetof(DynamicsSetup, driftIntervalS) == offsetof(Released, driftIntervalS));
      static_assert(offsetof(DynamicsSetup, driftShare) == offsetof(Released, driftShare));
    }
    static_assert(std::is_default_constructible_v<OfdmaChannel>);
    Take<Channel*>(Any<OfdmaChannel*>());
    Take<TypeId>(OfdmaChannel::GetTypeId());
    (void)OfdmaChannel();
    Any<OfdmaChannel&>().Add(Any<Ptr<BaseNetDevice>>());
    Any<OfdmaChannel&>().Add(Any<Ptr<TerminalNetDevice>>());
    Take<const std::vector<Ptr<BaseNetDevice>> &>(Any<const OfdmaChannel&>().GetBases());
    Take<const std::vector<Ptr<TerminalNetDevice>> &>(Any<const OfdmaChannel&>().GetTerminals());
    Any<OfdmaChannel&>().SetPath(Any<uint32_t>(), Any<const PathState &>());
    Take<const PathState &>(Any<OfdmaChannel&>().GetPath(Any<uint32_t>(), Any<uint32_t>()));
    Take<Time>(Any<const OfdmaChannel&>().GetPropagation(Any<uint32_t>(), Any<uint32_t>()));
    Take<Band>(Any<const OfdmaChannel&>().GetBand());
    Take<bool>(Any<const OfdmaChannel&>().HasOverheads());
    Any<OfdmaChannel&>().Refresh();
    Any<OfdmaChannel&>().RedrawFading();
    Take<int64_t>(Any<OfdmaChannel&>().AssignStreams(Any<int64_t>()));
    Take<std::size_t>(Any<const OfdmaChannel&>().GetNDevices());
    Take<Ptr<NetDevice>>(Any<const OfdmaChannel&>().GetDevice(Any<std::size_t>()));
    { struct Derived : OfdmaChannel {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "OfdmaChannel");
    }
    Take<Object*>(Any<Optimizer*>());
    static_assert(std::is_same_v<Optimizer::PlanTracedCallback, void (*)(const Snapshot &, const Plan &)>);
    Take<TypeId>(Optimizer::GetTypeId());
    Take<Ptr<Optimizer>>(Optimizer::Create(Any<const std::string &>(), Any<const std::string &>()));
    Take<Plan>(Any<Optimizer&>().Optimize(Any<const Snapshot &>()));
    Take<std::optional<Plan>>(Any<Optimizer&>().PlanPower(Any<const Snapshot &>()));
    Take<double>(Any<const Optimizer&>().GetSeconds());
    Take<std::string>(Any<const Optimizer&>().GetName());
    Take<std::string>(Any<const Optimizer&>().GetKind());
    Take<std::string>(Any<const Optimizer&>().WhyUnfit(Any<const Snapshot &>()));
    Take<bool>(Any<const Optimizer&>().NeedsRequests());
    Take<int64_t>(Any<Optimizer&>().AssignStreams(Any<int64_t>()));
    { struct Derived : Optimizer {
      std::optional<Plan> PlanPower(const Snapshot &) override { throw 0; }
      std::string GetKind() const override { throw 0; }
      std::string WhyUnfit(const Snapshot &) const override { throw 0; }
      bool NeedsRequests() const override { throw 0; }
      Plan DoOptimize(const Snapshot &) override { throw 0; }
      void UseProtected() {
        Take<Plan>(DoOptimize(Any<const Snapshot &>()));
        Take<double>(DrawUniform());
      } };
      static_assert(!std::is_abstract_v<Derived>, "Optimizer");
    }
    static_assert(std::is_default_constructible_v<ContentService>);
    Take<Object*>(Any<ContentService*>());
    static_assert(std::is_same_v<ContentService::CatalogTracedCallback, void (*)(const Catalog &)>);
    Take<TypeId>(ContentService::GetTypeId());
    Any<ContentService&>().SetCatalog(Any<const Catalog &>());
    Take<const Catalog &>(Any<const ContentService&>().GetCatalog());
    Any<ContentService&>().SetTransport(Any<const Transport &>());
    Take<Transport>(Any<const ContentService&>().GetTransport());
    { struct Derived : ContentService {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "ContentService");
    }
    static_assert(std::is_default_constructible_v<Hop>);
    static_assert(std::is_copy_constructible_v<Hop>);
    static_assert(std::is_copy_assignable_v<Hop>);
    static_assert(std::is_move_constructible_v<Hop>);
    static_assert(std::is_same_v<decltype(Hop::enqueued), Time>);
    static_assert(std::is_same_v<decltype(Hop::started), Time>);
    static_assert(std::is_same_v<decltype(Hop::arrived), Time>);
    (void)Hop{Any<Time>(), Any<Time>(), Any<Time>()};
    { struct Released { decltype(Hop::enqueued) enqueued; decltype(Hop::started) started; decltype(Hop::arrived) arrived; };
      static_assert(offsetof(Hop, enqueued) == offsetof(Released, enqueued));
      static_assert(offsetof(Hop, started) == offsetof(Released, started));
      static_assert(offsetof(Hop, arrived) == offsetof(Released, arrived));
    }
    static_assert(std::is_default_constructible_v<Frame>);
    static_assert(std::is_copy_constructible_v<Frame>);
    static_assert(std::is_copy_assignable_v<Frame>);
    static_assert(std::is_move_constructible_v<Frame>);
    static_assert(std::is_same_v<decltype(Frame::packet), Ptr<Packet>>);
    static_assert(std::is_same_v<decltype(Frame::source), Mac48Address>);
    static_assert(std::is_same_v<decltype(Frame::destination), Mac48Address>);
    static_assert(std::is_same_v<decltype(Frame::protocol), uint16_t>);
    static_assert(std::is_same_v<decltype(Frame::packets), uint32_t>);
    static_assert(std::is_same_v<decltype(Frame::packetBytes), uint32_t>);
    static_assert(std::is_same_v<decltype(Frame::bytes), uint64_t>);
    static_assert(std::is_same_v<decltype(Frame::flow), uint64_t>);
    static_assert(std::is_same_v<decltype(Frame::lane), uint32_t>);
    static_assert(std::is_same_v<decltype(Frame::background), bool>);
    static_assert(std::is_same_v<decltype(Frame::ordinary), bool>);
    static_assert(std::is_same_v<decltype(Frame::wanted), Time>);
    static_assert(std::is_same_v<decltype(Frame::hop), Hop>);
    static_assert(std::is_same_v<decltype(Frame::earlier), Hop>);
    (void)Frame{Any<Ptr<Packet>>(), Any<Mac48Address>(), Any<Mac48Address>(), Any<uint16_t>(), Any<uint32_t>(), Any<uint32_t>(), Any<uint64_t>(), Any<uint64_t>(), Any<uint32_t>(), Any<bool>(), Any<bool>(), Any<Time>(), Any<Hop>(), Any<Hop>()};
    { struct Released { decltype(Frame::packet) packet; decltype(Frame::source) source; decltype(Frame::destination) destination; decltype(Frame::protocol) protocol; decltype(Frame::packets) packets; decltype(Frame::packetBytes) packetBytes; decltype(Frame::bytes) bytes; decltype(Frame::flow) flow; decltype(Frame::lane) lane; decltype(Frame::background) background; decltype(Frame::ordinary) ordinary; decltype(Frame::wanted) wanted; decltype(Frame::hop) hop; decltype(Frame::earlier) earlier; };
      static_assert(offsetof(Frame, packet) == offsetof(Released, packet));
      static_assert(offsetof(Frame, source) == offsetof(Released, source));
      static_assert(offsetof(Frame, destination) == offsetof(Released, destination));
      static_assert(offsetof(Frame, protocol) == offsetof(Released, protocol));
      static_assert(offsetof(Frame, packets) == offsetof(Released, packets));
      static_assert(offsetof(Frame, packetBytes) == offsetof(Released, packetBytes));
      static_assert(offsetof(Frame, bytes) == offsetof(Released, bytes));
      static_assert(offsetof(Frame, flow) == offsetof(Released, flow));
      static_assert(offsetof(Frame, lane) == offsetof(Released, lane));
      static_assert(offsetof(Frame, background) == offsetof(Released, background));
      static_assert(offsetof(Frame, ordinary) == offsetof(Released, ordinary));
      static_assert(offsetof(Frame, wanted) == offsetof(Released, wanted));
      static_assert(offsetof(Frame, hop) == offsetof(Released, hop));
      static_assert(offsetof(Frame, earlier) == offsetof(Released, earlier));
    }
    Take<NetDevice*>(Any<LinkNetDevice*>());
    static_assert(std::is_same_v<LinkNetDevice::FrameHandler, std::function<void (Frame &)>>);
    static_assert(std::is_same_v<LinkNetDevice::FrameVisitor, std::function<void (const Frame &)>>);
    static_assert(std::is_same_v<LinkNetDevice::FrameFilter, std::function<bool (const Frame &)>>);
    static_assert(std::is_same_v<LinkNetDevice::FrameTracedCallback, void (*)(const Frame &)>);
    static_assert(std::is_same_v<LinkNetDevice::DropTracedCallback, void (*)(const Frame &, const char *)>);
    Take<const char *const>(LinkNetDevice::QUEUE_FULL);
    Take<const char *const>(LinkNetDevice::TOO_LARGE);
    Take<const char *const>(LinkNetDevice::UNREACHABLE);
    Take<const char *const>(LinkNetDevice::INTERRUPTED);
    Take<TypeId>(LinkNetDevice::GetTypeId());
    Any<LinkNetDevice&>().SendFrame(Any<Frame &&>());
    Any<LinkNetDevice&>().SetFrameReceiver(Any<uint16_t>(), Any<LinkNetDevice::FrameHandler>());
    Any<LinkNetDevice&>().SetSentHandler(Any<LinkNetDevice::FrameVisitor>());
    Any<LinkNetDevice&>().Withdraw(Any<const LinkNetDevice::FrameFilter &>(), Any<const char *>());
    Any<const LinkNetDevice&>().ForEachFrameInFlight(Any<const LinkNetDevice::FrameVisitor &>());
    Take<uint64_t>(Any<const LinkNetDevice&>().GetDroppedPackets());
    Take<Mac48Address>(Any<const LinkNetDevice&>().GetMac());
    Take<double>(Any<const LinkNetDevice&>().GetSendRateBps(Any<Mac48Address>(), Any<uint32_t>()));
    Take<double>(Any<const LinkNetDevice&>().GetReceiveRateBps(Any<uint32_t>()));
    Take<Time>(Any<const LinkNetDevice&>().GetRoundTrip());
    Take<uint64_t>(Any<const LinkNetDevice&>().GetLinkId(Any<Mac48Address>(), Any<uint32_t>()));
    Any<LinkNetDevice&>().SetIfIndex(Any<uint32_t>());
    Take<uint32_t>(Any<const LinkNetDevice&>().GetIfIndex());
    Any<LinkNetDevice&>().SetAddress(Any<Address>());
    Take<Address>(Any<const LinkNetDevice&>().GetAddress());
    Take<bool>(Any<LinkNetDevice&>().SetMtu(Any<uint16_t>()));
    Take<uint16_t>(Any<const LinkNetDevice&>().GetMtu());
    Take<bool>(Any<const LinkNetDevice&>().IsLinkUp());
    Any<LinkNetDevice&>().AddLinkChangeCallback(Any<Callback<void>>());
    Take<bool>(Any<const LinkNetDevice&>().IsBroadcast());
    Take<Address>(Any<const LinkNetDevice&>().GetBroadcast());
    Take<bool>(Any<const LinkNetDevice&>().IsMulticast());
    Take<Address>(Any<const LinkNetDevice&>().GetMulticast(Any<Ipv4Address>()));
    Take<Address>(Any<const LinkNetDevice&>().GetMulticast(Any<Ipv6Address>()));
    Take<bool>(Any<const LinkNetDevice&>().IsBridge());
    Take<bool>(Any<const LinkNetDevice&>().IsPointToPoint());
    Take<bool>(Any<LinkNetDevice&>().Send(Any<Ptr<Packet>>(), Any<const Address &>(), Any<uint16_t>()));
    Take<bool>(Any<LinkNetDevice&>().SendFrom(Any<Ptr<Packet>>(), Any<const Address &>(), Any<const Address &>(), Any<uint16_t>()));
    Take<bool>(Any<const LinkNetDevice&>().SupportsSendFrom());
    Take<Ptr<Node>>(Any<const LinkNetDevice&>().GetNode());
    Any<LinkNetDevice&>().SetNode(Any<Ptr<Node>>());
    Take<bool>(Any<const LinkNetDevice&>().NeedsArp());
    Any<LinkNetDevice&>().SetReceiveCallback(Any<NetDevice::ReceiveCallback>());
    Any<LinkNetDevice&>().SetPromiscReceiveCallback(Any<NetDevice::PromiscReceiveCallback>());
    { struct Derived : LinkNetDevice {
      void ForEachFrameInFlight(const LinkNetDevice::FrameVisitor &) const override { throw 0; }
      double GetSendRateBps(Mac48Address, uint32_t) const override { throw 0; }
      double GetReceiveRateBps(uint32_t) const override { throw 0; }
      Time GetRoundTrip() const override { throw 0; }
      uint64_t GetLinkId(Mac48Address, uint32_t) const override { throw 0; }
      void Enqueue(Frame &&) override { throw 0; }
      std::vector<Frame> Dequeue(const LinkNetDevice::FrameFilter &) override { throw 0; }
      void UseProtected() {
        DoDispose();
        Enqueue(Any<Frame &&>());
        Take<std::vector<Frame>>(Dequeue(Any<const LinkNetDevice::FrameFilter &>()));
        NotifySent(Any<const Frame &>());
        Deliver(Any<Frame &>());
        Drop(Any<const Frame &>(), Any<const char *>());
        ReleaseQueueRoom(Any<const Frame &>());
        NotifyReconfigured();
      } };
    }
    static_assert(std::is_default_constructible_v<ClientApplication>);
    Take<Application*>(Any<ClientApplication*>());
    static_assert(std::is_same_v<ClientApplication::PacketTracedCallback, void (*)(const PacketRecord &)>);
    static_assert(std::is_same_v<ClientApplication::RequestTracedCallback, void (*)(const RequestRecord &)>);
    Take<TypeId>(ClientApplication::GetTypeId());
    Any<ClientApplication&>().Connect(Any<uint32_t>(), Any<Ptr<LinkNetDevice>>(), Any<Ptr<ContentService>>());
    Any<ClientApplication&>().Request(Any<uint32_t>());
    Any<ClientApplication&>().Request(Any<uint32_t>(), Any<uint64_t>());
    Take<bool>(Any<const ClientApplication&>().IsServed());
    Take<uint64_t>(Any<const ClientApplication&>().GetRequestedBytes());
    Take<uint64_t>(Any<const ClientApplication&>().GetDeliveredBytes());
    Take<size_t>(Any<const ClientApplication&>().GetUnfinishedCount());
    Take<Time>(Any<const ClientApplication&>().GetLongestWait());
    { struct Derived : ClientApplication {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "ClientApplication");
    }
    Take<Object*>(Any<Workload*>());
    static_assert(std::is_same_v<Workload::Requests, std::vector<std::vector<uint32_t>>>);
    static_assert(std::is_same_v<Workload::RequestsTracedCallback, void (*)(const Workload::Requests &)>);
    Take<TypeId>(Workload::GetTypeId());
    Any<Workload&>().Attach(Any<std::vector<Ptr<ClientApplication>>>(), Any<Ptr<ContentService>>(), Any<int64_t>());
    Any<Workload&>().SetFirstRequests(Any<Workload::Requests>());
    Any<Workload&>().Start();
    Take<Traffic>(Any<const Workload&>().GetTraffic());
    Take<std::optional<uint64_t>>(Any<const Workload&>().GetTotalRequests());
    Take<uint64_t>(Any<const Workload&>().GetRequestCount());
    Take<bool>(Any<Workload&>().AnnounceNext());
    Take<bool>(Any<Workload&>().ForceNextPeriod());
    { struct Derived : Workload {
      Traffic GetTraffic() const override { throw 0; }
      std::optional<uint64_t> GetTotalRequests() const override { throw 0; }
      bool AnnounceNext() override { throw 0; }
      bool ForceNextPeriod() override { throw 0; }
      void DoStart() override { throw 0; }
      void OnCompleted(uint32_t) override { throw 0; }
      void UseProtected() {
        DoDispose();
        DoStart();
        OnCompleted(Any<uint32_t>());
        Take<uint32_t>(GetUserCount());
        Take<bool>(IsServed(Any<uint32_t>()));
        Take<bool>(IsAnyoneDownloading());
        Take<uint32_t>(DrawFile(Any<uint32_t>()));
        Take<Workload::Requests>(TakeFirstRequests());
        Take<double>(DrawUniform(Any<uint32_t>()));
        Request(Any<uint32_t>(), Any<uint32_t>());
        Request(Any<uint32_t>(), Any<uint32_t>(), Any<std::optional<uint64_t>>());
        Announce(Any<const Workload::Requests &>());
        Finish();
      } };
      static_assert(!std::is_abstract_v<Derived>, "Workload");
    }
    static_assert(std::is_default_constructible_v<Controller>);
    Take<Application*>(Any<Controller*>());
    Take<TypeId>(Controller::GetTypeId());
    Any<Controller&>().Manage(Any<Ptr<OfdmaChannel>>(), Any<std::vector<Ptr<LinkNetDevice>>>(), Any<Ptr<ContentService>>());
    Any<Controller&>().SetUserNeeds(Any<uint32_t>(), Any<double>(), Any<double>(), Any<std::vector<uint32_t>>());
    Any<Controller&>().SetForecast(Any<uint32_t>(), Any<std::optional<UserForecast>>());
    Any<Controller&>().Follow(Any<Ptr<Workload>>());
    Any<Controller&>().SetOptimizer(Any<Ptr<Optimizer>>());
    Take<Ptr<Optimizer>>(Any<Controller&>().GetOptimizer());
    Take<Snapshot>(Any<const Controller&>().TakeSnapshot());
    Any<Controller&>().Replan();
    Any<Controller&>().Apply(Any<const Plan &>());
    Any<Controller&>().Adjust(Any<Snapshot>(), Any<Plan>());
    Take<const Plan &>(Any<const Controller&>().GetPlan());
    Take<const Snapshot &>(Any<const Controller&>().GetSnapshot());
    { struct Derived : Controller {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "Controller");
    }
    static_assert(std::is_default_constructible_v<OriginApplication>);
    Take<Application*>(Any<OriginApplication*>());
    static_assert(std::is_same_v<OriginApplication::FetchTracedCallback, void (*)(const ContentHeader &)>);
    Take<TypeId>(OriginApplication::GetTypeId());
    Any<OriginApplication&>().Serve(Any<Ptr<LinkNetDevice>>(), Any<Ptr<ContentService>>());
    Take<uint64_t>(Any<const OriginApplication&>().GetPendingBytes());
    Take<uint64_t>(Any<const OriginApplication&>().GetCancelledBytes());
    { struct Derived : OriginApplication {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "OriginApplication");
    }
    Take<Object*>(Any<EvictionPolicy*>());
    static_assert(std::is_same_v<EvictionPolicy::FileTracedCallback, void (*)(uint32_t, uint64_t)>);
    Take<TypeId>(EvictionPolicy::GetTypeId());
    Take<Ptr<EvictionPolicy>>(EvictionPolicy::Create(Any<const std::string &>()));
    Any<EvictionPolicy&>().SetCapacityBytes(Any<uint64_t>());
    Take<bool>(Any<EvictionPolicy&>().Lookup(Any<uint32_t>()));
    Any<EvictionPolicy&>().Offer(Any<uint32_t>(), Any<uint64_t>());
    Any<EvictionPolicy&>().Clear();
    Take<uint64_t>(Any<const EvictionPolicy&>().GetCapacityBytes());
    Take<uint64_t>(Any<const EvictionPolicy&>().GetUsedBytes());
    Take<const std::unordered_map<uint32_t, uint64_t> &>(Any<const EvictionPolicy&>().GetFiles());
    Take<int64_t>(Any<EvictionPolicy&>().AssignStreams(Any<int64_t>()));
    { struct Derived : EvictionPolicy {
      bool Admit(uint32_t, uint64_t) override { throw 0; }
      void OnInsert(uint32_t, uint64_t) override { throw 0; }
      void OnHit(uint32_t) override { throw 0; }
      uint32_t Evict() override { throw 0; }
      void UseProtected() {
        Take<bool>(Admit(Any<uint32_t>(), Any<uint64_t>()));
        OnInsert(Any<uint32_t>(), Any<uint64_t>());
        OnHit(Any<uint32_t>());
        Take<uint32_t>(Evict());
        Take<uint32_t>(DrawIndex(Any<uint32_t>()));
      } };
      static_assert(!std::is_abstract_v<Derived>, "EvictionPolicy");
    }
    static_assert(std::is_default_constructible_v<CacheStore>);
    Take<Object*>(Any<CacheStore*>());
    static_assert(std::is_same_v<CacheStore::LookupTracedCallback, void (*)(uint32_t, uint64_t, uint64_t)>);
    Take<TypeId>(CacheStore::GetTypeId());
    Any<CacheStore&>().SetPolicy(Any<Ptr<EvictionPolicy>>());
    Take<Ptr<EvictionPolicy>>(Any<const CacheStore&>().GetPolicy());
    Any<CacheStore&>().SetAside(Any<double>());
    Any<CacheStore&>().Offer(Any<uint32_t>(), Any<uint64_t>());
    Any<CacheStore&>().SetContent(Any<const std::vector<CachedFile> &>(), Any<const Catalog &>());
    Any<CacheStore&>().Put(Any<const CachedFile &>(), Any<const Catalog &>());
    Take<double>(Any<const CacheStore&>().GetFraction(Any<uint32_t>()));
    Take<uint64_t>(Any<const CacheStore&>().GetCachedBytes(Any<uint32_t>(), Any<uint64_t>()));
    Take<std::vector<CachedFile>>(Any<const CacheStore&>().GetContent());
    Take<uint64_t>(Any<CacheStore&>().Lookup(Any<uint32_t>(), Any<uint64_t>()));
    Take<double>(Any<const CacheStore&>().GetCapacityBytes());
    Take<double>(Any<const CacheStore&>().GetStoredBytes());
    Take<uint64_t>(Any<const CacheStore&>().GetHits());
    Take<uint64_t>(Any<const CacheStore&>().GetMisses());
    { struct Derived : CacheStore {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "CacheStore");
    }
    Take<LinkNetDevice*>(Any<RadioNetDevice*>());
    Take<TypeId>(RadioNetDevice::GetTypeId());
    Take<Ptr<OfdmaChannel>>(Any<const RadioNetDevice&>().GetOfdmaChannel());
    Take<uint32_t>(Any<const RadioNetDevice&>().GetIndex());
    Take<Ptr<Channel>>(Any<const RadioNetDevice&>().GetChannel());
    { struct Derived : RadioNetDevice {
      void UseProtected() {
        DoDispose();
      } };
    }
    static_assert(std::is_default_constructible_v<BaseNetDevice>);
    Take<RadioNetDevice*>(Any<BaseNetDevice*>());
    Take<TypeId>(BaseNetDevice::GetTypeId());
    (void)BaseNetDevice();
    Any<BaseNetDevice&>().SetGrants(Any<const std::vector<RadioGrant> &>());
    Take<std::vector<RadioGrant>>(Any<const BaseNetDevice&>().GetGrants());
    Take<double>(Any<const BaseNetDevice&>().GetGrantedPowerW());
    Take<double>(Any<const BaseNetDevice&>().GetRadiatedJ());
    Take<double>(Any<const BaseNetDevice&>().GetBandUseS());
    Any<const BaseNetDevice&>().ForEachFrameInFlight(Any<const LinkNetDevice::FrameVisitor &>());
    Take<double>(Any<const BaseNetDevice&>().GetSendRateBps(Any<Mac48Address>(), Any<uint32_t>()));
    Take<double>(Any<const BaseNetDevice&>().GetReceiveRateBps(Any<uint32_t>()));
    Take<Time>(Any<const BaseNetDevice&>().GetRoundTrip());
    Take<uint64_t>(Any<const BaseNetDevice&>().GetLinkId(Any<Mac48Address>(), Any<uint32_t>()));
    { struct Derived : BaseNetDevice {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "BaseNetDevice");
    }
    static_assert(std::is_default_constructible_v<TerminalNetDevice>);
    Take<RadioNetDevice*>(Any<TerminalNetDevice*>());
    static_assert(std::is_same_v<TerminalNetDevice::BaseTracedCallback, void (*)(Ptr<BaseNetDevice>)>);
    static_assert(std::is_same_v<TerminalNetDevice::HandoverTracedCallback, void (*)(Ptr<BaseNetDevice>, Ptr<BaseNetDevice>)>);
    Take<TypeId>(TerminalNetDevice::GetTypeId());
    (void)TerminalNetDevice();
    Any<TerminalNetDevice&>().Associate(Any<Ptr<BaseNetDevice>>());
    Take<Ptr<BaseNetDevice>>(Any<const TerminalNetDevice&>().GetBase());
    Take<Time>(Any<const TerminalNetDevice&>().GetUplinkTime(Any<uint32_t>()));
    Any<const TerminalNetDevice&>().ForEachFrameInFlight(Any<const LinkNetDevice::FrameVisitor &>());
    Take<double>(Any<const TerminalNetDevice&>().GetSendRateBps(Any<Mac48Address>(), Any<uint32_t>()));
    Take<double>(Any<const TerminalNetDevice&>().GetReceiveRateBps(Any<uint32_t>()));
    Take<Time>(Any<const TerminalNetDevice&>().GetRoundTrip());
    { struct Derived : TerminalNetDevice {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "TerminalNetDevice");
    }
    static_assert(std::is_default_constructible_v<Energy>);
    static_assert(std::is_copy_constructible_v<Energy>);
    static_assert(std::is_copy_assignable_v<Energy>);
    static_assert(std::is_move_constructible_v<Energy>);
    static_assert(std::is_same_v<decltype(Energy::radioJ), double>);
    static_assert(std::is_same_v<decltype(Energy::cacheJ), double>);
    static_assert(std::is_same_v<decltype(Energy::circuitJ), double>);
    Take<double>(Any<const Energy&>().GetTotalJ());
    (void)Energy{Any<double>(), Any<double>(), Any<double>()};
    { struct Released { decltype(Energy::radioJ) radioJ; decltype(Energy::cacheJ) cacheJ; decltype(Energy::circuitJ) circuitJ; };
      static_assert(offsetof(Energy, radioJ) == offsetof(Released, radioJ));
      static_assert(offsetof(Energy, cacheJ) == offsetof(Released, cacheJ));
      static_assert(offsetof(Energy, circuitJ) == offsetof(Released, circuitJ));
    }
    static_assert(std::is_default_constructible_v<PowerModel>);
    Take<Object*>(Any<PowerModel*>());
    Take<TypeId>(PowerModel::GetTypeId());
    Any<PowerModel&>().Meter(Any<Ptr<BaseNetDevice>>(), Any<Ptr<CacheStore>>());
    Any<PowerModel&>().SwitchOff();
    Take<bool>(Any<const PowerModel&>().IsOn());
    Take<double>(Any<const PowerModel&>().GetAvailableW());
    Take<double>(Any<const PowerModel&>().GetAmplifierFactor());
    Take<double>(Any<const PowerModel&>().GetCacheWPerBit());
    Take<double>(Any<const PowerModel&>().GetCommittedW());
    Take<Energy>(Any<const PowerModel&>().GetEnergy());
    { struct Derived : PowerModel {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "PowerModel");
    }
    static_assert(std::is_default_constructible_v<ProxyApplication>);
    Take<Application*>(Any<ProxyApplication*>());
    static_assert(std::is_same_v<ProxyApplication::RequestTracedCallback, void (*)(const ContentHeader &, uint64_t)>);
    Take<TypeId>(ProxyApplication::GetTypeId());
    (void)ProxyApplication();
    Any<ProxyApplication&>().Serve(Any<uint32_t>(), Any<Ptr<LinkNetDevice>>(), Any<Ptr<LinkNetDevice>>(), Any<Mac48Address>(), Any<Ptr<ContentService>>());
    Take<uint64_t>(Any<const ProxyApplication&>().GetPendingBytes());
    Take<uint64_t>(Any<const ProxyApplication&>().GetUnwantedBytes());
    Take<uint64_t>(Any<const ProxyApplication&>().GetDiscardedBytes());
    Any<ProxyApplication&>().HandOver(Any<uint32_t>(), Any<ProxyApplication &>());
    Any<ProxyApplication&>().ResumeAll();
    { struct Derived : ProxyApplication {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "ProxyApplication");
    }
    static_assert(std::is_default_constructible_v<RelayBuffer>);
    Take<Object*>(Any<RelayBuffer*>());
    Take<TypeId>(RelayBuffer::GetTypeId());
    Any<RelayBuffer&>().SetCapacityBytes(Any<double>());
    Take<double>(Any<const RelayBuffer&>().GetCapacityBytes());
    Take<Time>(Any<const RelayBuffer&>().GetTurnover());
    Take<uint64_t>(Any<const RelayBuffer&>().GetReservedBytes());
    Take<bool>(Any<const RelayBuffer&>().HasWaiters());
    Take<uint64_t>(Any<RelayBuffer&>().TryReserve(Any<uint64_t>(), Any<uint64_t>()));
    Any<RelayBuffer&>().WaitForRoom(Any<uint64_t>(), Any<uint64_t>(), Any<std::function<void (uint64_t)>>());
    Any<RelayBuffer&>().Release(Any<uint64_t>());
    Take<Time>(Any<RelayBuffer&>().Pass(Any<uint64_t>()));
    { struct Derived : RelayBuffer {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "RelayBuffer");
    }
    static_assert(std::is_default_constructible_v<Cell>);
    static_assert(std::is_copy_constructible_v<Cell>);
    static_assert(std::is_copy_assignable_v<Cell>);
    static_assert(std::is_move_constructible_v<Cell>);
    static_assert(std::is_same_v<decltype(Cell::node), Ptr<Node>>);
    static_assert(std::is_same_v<decltype(Cell::access), Ptr<BaseNetDevice>>);
    static_assert(std::is_same_v<decltype(Cell::backhaul), Ptr<LinkNetDevice>>);
    static_assert(std::is_same_v<decltype(Cell::cache), Ptr<CacheStore>>);
    static_assert(std::is_same_v<decltype(Cell::buffer), Ptr<RelayBuffer>>);
    static_assert(std::is_same_v<decltype(Cell::power), Ptr<PowerModel>>);
    static_assert(std::is_same_v<decltype(Cell::proxy), Ptr<ProxyApplication>>);
    (void)Cell{Any<Ptr<Node>>(), Any<Ptr<BaseNetDevice>>(), Any<Ptr<LinkNetDevice>>(), Any<Ptr<CacheStore>>(), Any<Ptr<RelayBuffer>>(), Any<Ptr<PowerModel>>(), Any<Ptr<ProxyApplication>>()};
    { struct Released { decltype(Cell::node) node; decltype(Cell::access) access; decltype(Cell::backhaul) backhaul; decltype(Cell::cache) cache; decltype(Cell::buffer) buffer; decltype(Cell::power) power; decltype(Cell::proxy) proxy; };
      static_assert(offsetof(Cell, node) == offsetof(Released, node));
      static_assert(offsetof(Cell, access) == offsetof(Released, access));
      static_assert(offsetof(Cell, backhaul) == offsetof(Released, backhaul));
      static_assert(offsetof(Cell, cache) == offsetof(Released, cache));
      static_assert(offsetof(Cell, buffer) == offsetof(Released, buffer));
      static_assert(offsetof(Cell, power) == offsetof(Released, power));
      static_assert(offsetof(Cell, proxy) == offsetof(Released, proxy));
    }
    static_assert(std::is_default_constructible_v<User>);
    static_assert(std::is_copy_constructible_v<User>);
    static_assert(std::is_copy_assignable_v<User>);
    static_assert(std::is_move_constructible_v<User>);
    static_assert(std::is_same_v<decltype(User::node), Ptr<Node>>);
    static_assert(std::is_same_v<decltype(User::access), Ptr<TerminalNetDevice>>);
    static_assert(std::is_same_v<decltype(User::client), Ptr<ClientApplication>>);
    (void)User{Any<Ptr<Node>>(), Any<Ptr<TerminalNetDevice>>(), Any<Ptr<ClientApplication>>()};
    { struct Released { decltype(User::node) node; decltype(User::access) access; decltype(User::client) client; };
      static_assert(offsetof(User, node) == offsetof(Released, node));
      static_assert(offsetof(User, access) == offsetof(Released, access));
      static_assert(offsetof(User, client) == offsetof(Released, client));
    }
    static_assert(std::is_default_constructible_v<ByteLedger>);
    static_assert(std::is_copy_constructible_v<ByteLedger>);
    static_assert(std::is_copy_assignable_v<ByteLedger>);
    static_assert(std::is_move_constructible_v<ByteLedger>);
    static_assert(std::is_same_v<decltype(ByteLedger::requested), uint64_t>);
    static_assert(std::is_same_v<decltype(ByteLedger::delivered), uint64_t>);
    static_assert(std::is_same_v<decltype(ByteLedger::inFlight), uint64_t>);
    static_assert(std::is_same_v<decltype(ByteLedger::dropped), uint64_t>);
    (void)ByteLedger{Any<uint64_t>(), Any<uint64_t>(), Any<uint64_t>(), Any<uint64_t>()};
    { struct Released { decltype(ByteLedger::requested) requested; decltype(ByteLedger::delivered) delivered; decltype(ByteLedger::inFlight) inFlight; decltype(ByteLedger::dropped) dropped; };
      static_assert(offsetof(ByteLedger, requested) == offsetof(Released, requested));
      static_assert(offsetof(ByteLedger, delivered) == offsetof(Released, delivered));
      static_assert(offsetof(ByteLedger, inFlight) == offsetof(Released, inFlight));
      static_assert(offsetof(ByteLedger, dropped) == offsetof(Released, dropped));
    }
    static_assert(std::is_copy_constructible_v<Network>);
    static_assert(std::is_copy_assignable_v<Network>);
    static_assert(std::is_move_constructible_v<Network>);
    (void)Network(Any<const Deployment &>());
    Any<Network&>().SetOptimizer(Any<const std::string &>());
    Take<Ptr<Workload>>(Any<Network&>().StartWorkload(Any<const std::string &>()));
    Any<Network&>().StartWorkload(Any<Ptr<Workload>>());
    Take<const std::vector<Cell> &>(Any<const Network&>().GetCells());
    Take<const std::vector<User> &>(Any<const Network&>().GetUsers());
    Take<Ptr<Node>>(Any<const Network&>().GetOriginNode());
    Take<const std::vector<Ptr<LinkNetDevice>> &>(Any<const Network&>().GetOriginDevices());
    Take<Ptr<OriginApplication>>(Any<const Network&>().GetOrigin());
    Take<Ptr<Controller>>(Any<const Network&>().GetController());
    Take<Ptr<ContentService>>(Any<const Network&>().GetService());
    Take<Ptr<OfdmaChannel>>(Any<const Network&>().GetAccessChannel());
    Take<std::vector<Ptr<LinkNetDevice>>>(Any<const Network&>().GetDevices());
    Take<ByteLedger>(Any<const Network&>().GetLedger());
    MoveUsers(Any<Deployment &>());
    MoveUsers(Any<Deployment &>(), Any<std::optional<double>>());
    MoveUsers(Any<Deployment &>(), Any<std::optional<double>>(), Any<const std::string &>());
    (void)Dynamics(Any<const Network &>());
    (void)Dynamics(Any<const Network &>(), Any<const DynamicsSetup &>());
    (void)Dynamics(Any<const Network &>(), Any<const DynamicsSetup &>(), Any<const Time &>());
    Any<Dynamics&>().HandOver(Any<uint32_t>(), Any<uint32_t>());
    Any<Dynamics&>().FailCell(Any<uint32_t>());
    Any<Dynamics&>().FailCell(Any<uint32_t>(), Any<const Time &>());
    Take<std::map<std::string, double>>(Any<const Dynamics&>().GetFigures());
    static_assert(std::is_default_constructible_v<TrafficContract>);
    static_assert(std::is_copy_constructible_v<TrafficContract>);
    static_assert(std::is_copy_assignable_v<TrafficContract>);
    static_assert(std::is_move_constructible_v<TrafficContract>);
    static_assert(std::is_same_v<decltype(TrafficContract::fixedBps), double>);
    static_assert(std::is_same_v<decltype(TrafficContract::assuredBps), double>);
    static_assert(std::is_same_v<decltype(TrafficContract::maxBps), double>);
    (void)TrafficContract{Any<double>(), Any<double>(), Any<double>()};
    { struct Released { decltype(TrafficContract::fixedBps) fixedBps; decltype(TrafficContract::assuredBps) assuredBps; decltype(TrafficContract::maxBps) maxBps; };
      static_assert(offsetof(TrafficContract, fixedBps) == offsetof(Released, fixedBps));
      static_assert(offsetof(TrafficContract, assuredBps) == offsetof(Released, assuredBps));
      static_assert(offsetof(TrafficContract, maxBps) == offsetof(Released, maxBps));
    }
    static_assert(std::is_default_constructible_v<UpstreamState>);
    static_assert(std::is_copy_constructible_v<UpstreamState>);
    static_assert(std::is_copy_assignable_v<UpstreamState>);
    static_assert(std::is_move_constructible_v<UpstreamState>);
    static_assert(std::is_same_v<decltype(UpstreamState::profile), std::string>);
    static_assert(std::is_same_v<decltype(UpstreamState::framed), bool>);
    static_assert(std::is_same_v<decltype(UpstreamState::contracts), std::vector<TrafficContract>>);
    static_assert(std::is_same_v<decltype(UpstreamState::packetBytes), uint64_t>);
    static_assert(std::is_same_v<decltype(UpstreamState::cycleS), double>);
    static_assert(std::is_same_v<decltype(UpstreamState::cycleBytes), uint64_t>);
    (void)UpstreamState{Any<std::string>(), Any<bool>(), Any<std::vector<TrafficContract>>(), Any<uint64_t>(), Any<double>(), Any<uint64_t>()};
    { struct Released { decltype(UpstreamState::profile) profile; decltype(UpstreamState::framed) framed; decltype(UpstreamState::contracts) contracts; decltype(UpstreamState::packetBytes) packetBytes; decltype(UpstreamState::cycleS) cycleS; decltype(UpstreamState::cycleBytes) cycleBytes; };
      static_assert(offsetof(UpstreamState, profile) == offsetof(Released, profile));
      static_assert(offsetof(UpstreamState, framed) == offsetof(Released, framed));
      static_assert(offsetof(UpstreamState, contracts) == offsetof(Released, contracts));
      static_assert(offsetof(UpstreamState, packetBytes) == offsetof(Released, packetBytes));
      static_assert(offsetof(UpstreamState, cycleS) == offsetof(Released, cycleS));
      static_assert(offsetof(UpstreamState, cycleBytes) == offsetof(Released, cycleBytes));
    }
    Take<Object*>(Any<DbaPolicy*>());
    Take<TypeId>(DbaPolicy::GetTypeId());
    Take<Time>(Any<const DbaPolicy&>().GetCycle());
    Any<DbaPolicy&>().Start(Any<UpstreamState>());
    Take<const UpstreamState &>(Any<const DbaPolicy&>().GetUpstream());
    Take<uint64_t>(Any<DbaPolicy&>().Grant(Any<uint32_t>(), Any<uint64_t>()));
    Any<DbaPolicy&>().PlanCycle(Any<const std::vector<uint64_t> &>());
    Take<bool>(Any<const DbaPolicy&>().HasFixedCycle());
    { struct Derived : DbaPolicy {
      uint64_t Grant(uint32_t, uint64_t) override { throw 0; }
      void PlanCycle(const std::vector<uint64_t> &) override { throw 0; }
      bool HasFixedCycle() const override { throw 0; }
      void DoStart() override { throw 0; }
      void UseProtected() {
        DoStart();
        Refuse(Any<const std::string &>());
      } };
      static_assert(!std::is_abstract_v<Derived>, "DbaPolicy");
    }
    static_assert(std::is_default_constructible_v<UpstreamBurst>);
    static_assert(std::is_copy_constructible_v<UpstreamBurst>);
    static_assert(std::is_copy_assignable_v<UpstreamBurst>);
    static_assert(std::is_move_constructible_v<UpstreamBurst>);
    static_assert(std::is_same_v<decltype(UpstreamBurst::onu), uint32_t>);
    static_assert(std::is_same_v<decltype(UpstreamBurst::start), Time>);
    static_assert(std::is_same_v<decltype(UpstreamBurst::end), Time>);
    static_assert(std::is_same_v<decltype(UpstreamBurst::grantedBytes), uint64_t>);
    static_assert(std::is_same_v<decltype(UpstreamBurst::usedBytes), uint64_t>);
    static_assert(std::is_same_v<decltype(UpstreamBurst::reportedBytes), uint64_t>);
    (void)UpstreamBurst{Any<uint32_t>(), Any<Time>(), Any<Time>(), Any<uint64_t>(), Any<uint64_t>(), Any<uint64_t>()};
    { struct Released { decltype(UpstreamBurst::onu) onu; decltype(UpstreamBurst::start) start; decltype(UpstreamBurst::end) end; decltype(UpstreamBurst::grantedBytes) grantedBytes; decltype(UpstreamBurst::usedBytes) usedBytes; decltype(UpstreamBurst::reportedBytes) reportedBytes; };
      static_assert(offsetof(UpstreamBurst, onu) == offsetof(Released, onu));
      static_assert(offsetof(UpstreamBurst, start) == offsetof(Released, start));
      static_assert(offsetof(UpstreamBurst, end) == offsetof(Released, end));
      static_assert(offsetof(UpstreamBurst, grantedBytes) == offsetof(Released, grantedBytes));
      static_assert(offsetof(UpstreamBurst, usedBytes) == offsetof(Released, usedBytes));
      static_assert(offsetof(UpstreamBurst, reportedBytes) == offsetof(Released, reportedBytes));
    }
    static_assert(std::is_default_constructible_v<PonChannel>);
    Take<Channel*>(Any<PonChannel*>());
    static_assert(std::is_same_v<PonChannel::BurstTracedCallback, void (*)(const UpstreamBurst &)>);
    Take<TypeId>(PonChannel::GetTypeId());
    (void)PonChannel();
    Any<PonChannel&>().Attach(Any<Ptr<OltNetDevice>>());
    Any<PonChannel&>().Attach(Any<Ptr<OnuNetDevice>>());
    Any<PonChannel&>().SetDba(Any<Ptr<DbaPolicy>>());
    Take<Ptr<DbaPolicy>>(Any<const PonChannel&>().GetDba());
    Take<FeederState>(Any<const PonChannel&>().GetFeederState(Any<uint32_t>(), Any<uint32_t>()));
    Take<std::size_t>(Any<const PonChannel&>().GetNDevices());
    Take<Ptr<NetDevice>>(Any<const PonChannel&>().GetDevice(Any<std::size_t>()));
    { struct Derived : PonChannel {
      void UseProtected() {
        DoDispose();
      } };
      static_assert(!std::is_abstract_v<Derived>, "PonChannel");
    }
    static_assert(std::is_default_constructible_v<OltNetDevice>);
    Take<LinkNetDevice*>(Any<OltNetDevice*>());
    Take<TypeId>(OltNetDevice::GetTypeId());
    (void)OltNetDevice();
    Take<Ptr<Channel>>(Any<const OltNetDevice&>().GetChannel());
    Any<const OltNetDevice&>().ForEachFrameInFlight(Any<const LinkNetDevice::FrameVisitor &>());
    Take<double>(Any<const OltNetDevice&>().GetSendRateBps(Any<Mac48Address>(), Any<uint32_t>()));
    Take<double>(Any<const OltNetDevice&>().GetReceiveRateBps(Any<uint32_t>()));
    Take<Time>(Any<const OltNetDevice&>().GetRoundTrip());
    { struct Derived : OltNetDevice {
      void UseProtected() {
        DoDispose();
        Enqueue(Any<Frame &&>());
        Take<std::vector<Frame>>(Dequeue(Any<const LinkNetDevice::FrameFilter &>()));
      } };
      static_assert(!std::is_abstract_v<Derived>, "OltNetDevice");
    }
    static_assert(std::is_default_constructible_v<OnuNetDevice>);
    Take<LinkNetDevice*>(Any<OnuNetDevice*>());
    Take<TypeId>(OnuNetDevice::GetTypeId());
    (void)OnuNetDevice();
    Any<OnuNetDevice&>().SetFibreLength(Any<double>());
    Take<double>(Any<const OnuNetDevice&>().GetFibreLength());
    Take<Time>(Any<const OnuNetDevice&>().GetFibreDelay());
    Take<TrafficContract>(Any<const OnuNetDevice&>().GetContract());
    Take<Ptr<Channel>>(Any<const OnuNetDevice&>().GetChannel());
    Any<const OnuNetDevice&>().ForEachFrameInFlight(Any<const LinkNetDevice::FrameVisitor &>());
    Take<double>(Any<const OnuNetDevice&>().GetSendRateBps(Any<Mac48Address>(), Any<uint32_t>()));
    Take<double>(Any<const OnuNetDevice&>().GetReceiveRateBps(Any<uint32_t>()));
    Take<Time>(Any<const OnuNetDevice&>().GetRoundTrip());
    { struct Derived : OnuNetDevice {
      void UseProtected() {
        DoDispose();
        Enqueue(Any<Frame &&>());
        Take<std::vector<Frame>>(Dequeue(Any<const LinkNetDevice::FrameFilter &>()));
      } };
      static_assert(!std::is_abstract_v<Derived>, "OnuNetDevice");
    }
    static_assert(std::is_default_constructible_v<PonHelper>);
    Take<PcapHelperForDevice*>(Any<PonHelper*>());
    (void)PonHelper();
    Take<std::vector<std::string>>(PonHelper::GetProfiles());
    Any<PonHelper&>().SetChannelAttribute(Any<const std::string &>(), Any<const AttributeValue &>());
    Any<PonHelper&>().SetDba(Any<const std::string &>());
    Any<PonHelper&>().SetDbaAttribute(Any<const std::string &>(), Any<const AttributeValue &>());
    Take<NetDeviceContainer>(Any<const PonHelper&>().Install(Any<Ptr<Node>>(), Any<const NodeContainer &>()));
    Take<NetDeviceContainer>(Any<const PonHelper&>().Install(Any<Ptr<Node>>(), Any<const NodeContainer &>(), Any<const std::vector<double> &>()));
    { struct Derived : PonHelper {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "PonHelper");
    }
    static_assert(std::is_copy_constructible_v<DelayBounds>);
    static_assert(std::is_copy_assignable_v<DelayBounds>);
    static_assert(std::is_move_constructible_v<DelayBounds>);
    (void)DelayBounds(Any<const Snapshot &>(), Any<const Plan &>());
    Take<double>(Any<const DelayBounds&>().GetFloorS(Any<uint32_t>(), Any<Source>(), Any<uint64_t>()));
    Take<double>(Any<const DelayBounds&>().GetFloorS(Any<uint32_t>(), Any<Source>(), Any<uint64_t>(), Any<uint32_t>()));
    Take<double>(Any<const DelayBounds&>().GetBoundS(Any<uint32_t>(), Any<Source>()));
    Take<double>(Any<const DelayBounds&>().GetBoundS(Any<uint32_t>()));
    Take<std::optional<double>>(Any<const DelayBounds&>().GetNetworkFloorS());
    Take<std::optional<double>>(Any<const DelayBounds&>().GetNetworkBoundS());
    Take<double>(Any<const DelayBounds&>().GetTrainResolutionS(Any<uint32_t>()));
    static_assert(std::is_default_constructible_v<Selection>);
    static_assert(std::is_copy_constructible_v<Selection>);
    static_assert(std::is_copy_assignable_v<Selection>);
    static_assert(std::is_move_constructible_v<Selection>);
    static_assert(std::is_same_v<decltype(Selection::cell), std::optional<uint32_t>>);
    static_assert(std::is_same_v<decltype(Selection::hit), std::optional<bool>>);
    (void)Selection{Any<std::optional<uint32_t>>(), Any<std::optional<bool>>()};
    { struct Released { decltype(Selection::cell) cell; decltype(Selection::hit) hit; };
      static_assert(offsetof(Selection, cell) == offsetof(Released, cell));
      static_assert(offsetof(Selection, hit) == offsetof(Released, hit));
    }
    static_assert(std::is_default_constructible_v<UserTotals>);
    static_assert(std::is_copy_constructible_v<UserTotals>);
    static_assert(std::is_copy_assignable_v<UserTotals>);
    static_assert(std::is_move_constructible_v<UserTotals>);
    static_assert(std::is_same_v<decltype(UserTotals::bytes), uint64_t>);
    static_assert(std::is_same_v<decltype(UserTotals::packets), uint64_t>);
    static_assert(std::is_same_v<decltype(UserTotals::completed), uint64_t>);
    static_assert(std::is_same_v<decltype(UserTotals::fileDelaySumS), double>);
    static_assert(std::is_same_v<decltype(UserTotals::packetDelayMaxS), double>);
    (void)UserTotals{Any<uint64_t>(), Any<uint64_t>(), Any<uint64_t>(), Any<double>(), Any<double>()};
    { struct Released { decltype(UserTotals::bytes) bytes; decltype(UserTotals::packets) packets; decltype(UserTotals::completed) completed; decltype(UserTotals::fileDelaySumS) fileDelaySumS; decltype(UserTotals::packetDelayMaxS) packetDelayMaxS; };
      static_assert(offsetof(UserTotals, bytes) == offsetof(Released, bytes));
      static_assert(offsetof(UserTotals, packets) == offsetof(Released, packets));
      static_assert(offsetof(UserTotals, completed) == offsetof(Released, completed));
      static_assert(offsetof(UserTotals, fileDelaySumS) == offsetof(Released, fileDelaySumS));
      static_assert(offsetof(UserTotals, packetDelayMaxS) == offsetof(Released, packetDelayMaxS));
    }
    (void)Statistics(Any<const Network &>());
    (void)Statistics(Any<const Network &>(), Any<const Time &>());
    Take<std::map<std::string, double>>(Any<const Statistics&>().GetFigures());
    Take<double>(Any<const Statistics&>().GetDurationS());
    Take<DelayDistribution>(Any<const Statistics&>().GetPacketDelays());
    Take<DelayDistribution>(Any<const Statistics&>().GetPacketDelays(Any<const Selection &>()));
    Take<DelayDistribution>(Any<const Statistics&>().GetFileDelays());
    Take<DelayDistribution>(Any<const Statistics&>().GetFileDelays(Any<const Selection &>()));
    Take<const UserTotals &>(Any<const Statistics&>().GetUser(Any<uint32_t>()));
    Take<uint64_t>(Any<const Statistics&>().GetCellBytes(Any<uint32_t>()));
    Take<Energy>(Any<const Statistics&>().GetEnergy(Any<uint32_t>()));
    Take<std::ostream &>(operator<<(Any<std::ostream &>(), Any<const Statistics &>()));
    Take<Object*>(Any<Topology*>());
    Take<TypeId>(Topology::GetTypeId());
    Take<Ptr<Topology>>(Topology::Create(Any<const std::string &>()));
    Any<Topology&>().Place(Any<Deployment &>(), Any<uint32_t>(), Any<double>());
    Any<Topology&>().Place(Any<Deployment &>(), Any<uint32_t>(), Any<double>(), Any<const CellSite &>());
    Take<int64_t>(Any<Topology&>().AssignStreams(Any<int64_t>()));
    { struct Derived : Topology {
      std::vector<Vector> PlaceCells(uint32_t, double) override { throw 0; }
      UserSite PlaceUser(const std::vector<CellSite> &) override { throw 0; }
      void UseProtected() {
        Take<std::vector<Vector>>(PlaceCells(Any<uint32_t>(), Any<double>()));
        Take<UserSite>(PlaceUser(Any<const std::vector<CellSite> &>()));
        Take<double>(DrawUniform());
        Take<Vector>(DrawInDisc(Any<const Vector &>(), Any<double>()));
        Take<uint32_t>(DrawPoisson(Any<double>()));
      } };
      static_assert(!std::is_abstract_v<Derived>, "Topology");
    }
    TraceRequests(Any<const Network &>(), Any<const std::string &>());
    TracePackets(Any<const Network &>(), Any<const std::string &>());
    Take<CellSite>(DescribePico());
    Take<std::vector<CellSite>>(PlacePicos(Any<uint32_t>()));
    Take<std::vector<CellSite>>(PlacePicos(Any<uint32_t>(), Any<const CellSite &>()));
    Take<std::vector<CellSite>>(PlacePicos(Any<uint32_t>(), Any<const CellSite &>(), Any<double>()));
    static_assert(std::is_default_constructible_v<TwoTierNetwork>);
    static_assert(std::is_copy_constructible_v<TwoTierNetwork>);
    static_assert(std::is_copy_assignable_v<TwoTierNetwork>);
    static_assert(std::is_move_constructible_v<TwoTierNetwork>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::catalog), Catalog>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::picos), std::vector<CellSite>>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::macroRadiusM), double>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::macroPowerW), double>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::bandwidthHz), double>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::noiseDbmPerHz), double>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::users), double>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::exactUsers), bool>);
    static_assert(std::is_same_v<decltype(TwoTierNetwork::knownUsers), std::vector<UserSite>>);
    Take<Deployment>(Any<const TwoTierNetwork&>().Deploy());
    (void)TwoTierNetwork{Any<Catalog>(), Any<std::vector<CellSite>>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<double>(), Any<bool>(), Any<std::vector<UserSite>>()};
    { struct Released { decltype(TwoTierNetwork::catalog) catalog; decltype(TwoTierNetwork::picos) picos; decltype(TwoTierNetwork::macroRadiusM) macroRadiusM; decltype(TwoTierNetwork::macroPowerW) macroPowerW; decltype(TwoTierNetwork::bandwidthHz) bandwidthHz; decltype(TwoTierNetwork::noiseDbmPerHz) noiseDbmPerHz; decltype(TwoTierNetwork::users) users; decltype(TwoTierNetwork::exactUsers) exactUsers; decltype(TwoTierNetwork::knownUsers) knownUsers; };
      static_assert(offsetof(TwoTierNetwork, catalog) == offsetof(Released, catalog));
      static_assert(offsetof(TwoTierNetwork, picos) == offsetof(Released, picos));
      static_assert(offsetof(TwoTierNetwork, macroRadiusM) == offsetof(Released, macroRadiusM));
      static_assert(offsetof(TwoTierNetwork, macroPowerW) == offsetof(Released, macroPowerW));
      static_assert(offsetof(TwoTierNetwork, bandwidthHz) == offsetof(Released, bandwidthHz));
      static_assert(offsetof(TwoTierNetwork, noiseDbmPerHz) == offsetof(Released, noiseDbmPerHz));
      static_assert(offsetof(TwoTierNetwork, users) == offsetof(Released, users));
      static_assert(offsetof(TwoTierNetwork, exactUsers) == offsetof(Released, exactUsers));
      static_assert(offsetof(TwoTierNetwork, knownUsers) == offsetof(Released, knownUsers));
    }
    static_assert(std::is_default_constructible_v<Estimate>);
    static_assert(std::is_copy_constructible_v<Estimate>);
    static_assert(std::is_copy_assignable_v<Estimate>);
    static_assert(std::is_move_constructible_v<Estimate>);
    static_assert(std::is_same_v<decltype(Estimate::value), double>);
    static_assert(std::is_same_v<decltype(Estimate::exact), bool>);
    (void)Estimate{Any<double>(), Any<bool>()};
    { struct Released { decltype(Estimate::value) value; decltype(Estimate::exact) exact; };
      static_assert(offsetof(Estimate, value) == offsetof(Released, value));
      static_assert(offsetof(Estimate, exact) == offsetof(Released, exact));
    }
    static_assert(std::is_default_constructible_v<Prediction>);
    static_assert(std::is_copy_constructible_v<Prediction>);
    static_assert(std::is_copy_assignable_v<Prediction>);
    static_assert(std::is_move_constructible_v<Prediction>);
    static_assert(std::is_same_v<decltype(Prediction::throughputBps), std::optional<Estimate>>);
    static_assert(std::is_same_v<decltype(Prediction::fileDelayS), std::optional<Estimate>>);
    static_assert(std::is_same_v<decltype(Prediction::load), std::optional<double>>);
    static_assert(std::is_same_v<decltype(Prediction::model), std::string>);
    static_assert(std::is_same_v<decltype(Prediction::unstable), std::string>);
    (void)Prediction{Any<std::optional<Estimate>>(), Any<std::optional<Estimate>>(), Any<std::optional<double>>(), Any<std::string>(), Any<std::string>()};
    { struct Released { decltype(Prediction::throughputBps) throughputBps; decltype(Prediction::fileDelayS) fileDelayS; decltype(Prediction::load) load; decltype(Prediction::model) model; decltype(Prediction::unstable) unstable; };
      static_assert(offsetof(Prediction, throughputBps) == offsetof(Released, throughputBps));
      static_assert(offsetof(Prediction, fileDelayS) == offsetof(Released, fileDelayS));
      static_assert(offsetof(Prediction, load) == offsetof(Released, load));
      static_assert(offsetof(Prediction, model) == offsetof(Released, model));
      static_assert(offsetof(Prediction, unstable) == offsetof(Released, unstable));
    }
    Take<Prediction>(Predict(Any<const Snapshot &>(), Any<const Plan &>()));
    Take<std::runtime_error*>(Any<InputError*>());
    { struct Derived : InputError {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "InputError");
    }
    Take<std::runtime_error*>(Any<InfeasibleError*>());
    { struct Derived : InfeasibleError {
      void UseProtected() {
      } };
      static_assert(!std::is_abstract_v<Derived>, "InfeasibleError");
    }
}
