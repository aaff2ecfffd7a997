// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <functional>
#include <map>
#include <random>
#include <sstream>
#include <string>
#include <vector>

namespace ns3::fiwi::test
{

/// The values of fiwi-sim's options, by name.
using Options = std::map<std::string, std::string>;

inline std::vector<std::string>
WordsOf(const std::string& text, char separator = ' ')
{
    std::vector<std::string> words;
    std::istringstream stream(text);
    for (std::string word; std::getline(stream, word, separator);)
    {
        words.push_back(word);
    }
    return words;
}

inline std::string
TextOf(double number)
{
    std::ostringstream text;
    text.precision(12);
    text << number;
    return text.str();
}

inline double
NumberOf(const Options& options, const std::string& name, double otherwise = 0)
{
    return options.count(name) > 0 ? std::stod(options.at(name)) : otherwise;
}

/// Whether all conditions hold. Each is `name` (it is given) or `name=a|b`; `!` in front negates.
inline bool
Meets(const Options& options, const std::string& conditions)
{
    for (const std::string& condition : WordsOf(conditions))
    {
        const bool negated = condition.front() == '!';
        const auto parts = WordsOf(condition.substr(negated ? 1 : 0), '=');
        const auto given = options.find(parts.front());
        const bool holds =
            given != options.end() &&
            (parts.size() == 1 ||
             ('|' + parts.back() + '|').find('|' + given->second + '|') != std::string::npos);
        if (holds == negated)
        {
            return false;
        }
    }
    return true;
}

inline const std::string POWER_CACHE = "scenario=quickstart|fiwi-ofdma|fiwi-mmwave";
inline const std::string CACHE_BUFFER = "scenario=cache-buffer";
inline const std::string MULTICELL = "scenario=multicell-ofdma";
inline const std::string HETNET = "scenario=fair-hetnet";
inline const std::string WIRELESS = "scenario=multicell-ofdma|fair-hetnet";
inline const std::string UNCHANGING =
    "!speed !coherenceTime !driftInterval !failCell !failNode !failLink";

/// Long enough for some thousand requests, and short enough for a fraction of a second.
inline double
RunSeconds(const Options& options)
{
    const std::map<std::string, double> userBps{{"fiwi-mmwave", 2e8},
                                                {"cache-buffer", 1e6},
                                                {"multicell-ofdma", 1e6},
                                                {"fair-hetnet", 3e6}};
    const auto bps = userBps.find(options.at("scenario"));
    const double seconds = 8 * std::min(4000 * NumberOf(options, "fileSize"), 1.5e8) /
                           (bps == userBps.end() ? 1e7 : bps->second) / NumberOf(options, "users");
    // Each change costs a new plan.
    return Meets(options, "#changing") ? std::min(seconds, 30.0) : seconds;
}

inline double
FileBytes(const Options& options)
{
    return NumberOf(options, "fileSize");
}

inline double
CatalogBytes(const Options& options)
{
    return FileBytes(options) * NumberOf(options, "files");
}

inline double
PerStoredBit(const Options& options)
{
    return 1 / (8 * NumberOf(options, "storage"));
}

/// One way to give a setting a value.
struct SettingDraw
{
    std::string name;   ///< with `#` in front, a fact for later rows' conditions and no option
    double chance;      ///< that the row is used, if its conditions hold
    std::string values; ///< equally likely
    std::string conditions{};
    std::function<double(const Options&)> unit{}; ///< multiplies the value
};

/// Add a row for each new setting. Rows are tried in order, and the first value of a name stays.
inline const std::vector<SettingDraw> SETTING_DRAWS{
    {"scenario", 1, "quickstart fiwi-ofdma fiwi-mmwave cache-buffer multicell-ofdma fair-hetnet"},
    {"RngRun", 1, "1 2 3 5 8 13 21 34 55 89"},
    {"cells", 1, "1 2", HETNET},
    {"cells", 1, "1 2 3", CACHE_BUFFER},
    {"cells", 1, "1 2 3 4"},
    {"users", 1, "2 3 4 5", HETNET},
    {"users", 1, "15 30", CACHE_BUFFER},
    {"users", 1, "2 3 5 7 10"},
    {"files", 1, "5 20 60"},
    {"fileSize", 0.25, "400000", "!" + CACHE_BUFFER},
    {"fileSize", 1, "3000 20000 100000"},
    {"storage", 1, "0.05 0.2 0.5 1.5", "", CatalogBytes},
    {"fileSizeSigma", 0.4, "0 0.5 1.2"},
    {"zipf", 0.4, "0 0.6 1.4"},

    {"backhaulLink", 0.12, "wireless", POWER_CACHE},
    {"backhaulLink", 0.08, "gpon xgpon xgspon epon 10gepon", WIRELESS},
    {"optimizer", 1, "equal-share", "backhaulLink"},
    {"optimizer", 1, "exact exact vabwf-dp ep-pf wf-fc wf-rc equal-share", POWER_CACHE},
    {"exactUsers", 1, "true", POWER_CACHE},
    {"cachePower", 0.6, "0.5 3", POWER_CACHE, PerStoredBit},
    {"pon", 0.55, "gpon xgpon xgspon epon 10gepon", POWER_CACHE + " !backhaulLink"},
    {"pon", 1, "ideal", POWER_CACHE + " !backhaulLink"},
    {"backhaul", 1, "5e6 2e7 1e8 1e9", "pon=ideal"},
    {"network", 0.3, "sound sound lossy", "pon"},
    {"oltStorage", 0.2, "0.1 0.6", "pon !network", CatalogBytes},
    {"oltStorage", 0.5, "0.3", "backhaulLink !backhaulLink=wireless", CatalogBytes},
    {"metroRate", 0.15, "2e7 1e9", "pon !network"},
    {"metroDelay", 0.15, "0.001 0.02", "pon !network"},
    {"#graph", 1, "true", "network"},
    {"#graph", 1, "true", "oltStorage"},
    {"routing", 0.6, "nearest hash", "#graph"},
    {"routing", 0.15, "nearest hash"},
    {"neighbourRate", 0.6, "1e7 1e9", "routing " + POWER_CACHE},
    {"neighbourRate", 0.6, "1e7 1e9", "routing backhaulLink"},
    {"trees", 0.25, "2", "pon !cells=1 !network"},
    {"headroom", 0.2, "0.1 0.4", "pon"},
    {"fibre", 0.2, "0 1000 60000", "pon"},
    {"layout", 0.4, "hexagonal grid line poisson clustered", POWER_CACHE + " !network"},
    {"subcarriers", 0.2, "2 8", POWER_CACHE},

    {"optimizer", 1, "icp sacp oceb ocfbob exact", CACHE_BUFFER},
    {"macroRadius", 1, "400", CACHE_BUFFER},
    {"radius", 1, "60", CACHE_BUFFER},
    {"bufferTurnover", 0.6, "0 0.01 0.5", CACHE_BUFFER},

    {"backhaulSubcarriers", 1, "6 8 16", WIRELESS + " !backhaulLink"},
    {"optimizer", 1, "joint joint cmp nc equal-share", MULTICELL},
    {"subcarriers", 1, "24 48", MULTICELL},
    {"deadline", 0.2, "0.5 3", MULTICELL},
    {"layout", 0.2, "hexagonal line", MULTICELL},
    {"#periodPlans", 1, "true", MULTICELL + " !optimizer=equal-share"},
    {"optimizer", 1, "ftacps delivery-aware cmp prc urc nc", HETNET},
    {"macroUsers", 1, "0 1 3", HETNET},
    {"subcarriers", 1, "12", HETNET},
    {"effort", 1, "0.005", HETNET},
    {"fairness", 0.4, "min-max", HETNET},
    {"association", 0.4, "fixed", HETNET},
    {"interference", 0.4, "active", HETNET},
    {"#periodPlans", 0.7, "true", HETNET},

    {"workload", 1, "periodic", "#periodPlans"},
    {"workload", 1, "saturated poisson periodic isolated"},
    {"requestsPerUser", 0.5, "2 4", "workload=periodic !" + HETNET},
    {"mergeRepeats", 0.3, "true false", "workload=periodic !" + HETNET},
    {"periods", 1, "1 3 6", "workload=periodic " + WIRELESS},
    {"periods", 0.3, "1 3 6", "workload=periodic"},
    {"requestRate", 0.2, "0.2 2", "periods"},
    {"cachePolicy", 0.25, "lru lfu fifo random slru sieve s3-fifo", "!#periodPlans !" + HETNET},
    {"copies", 0.5, "edge down", "#graph cachePolicy !routing=hash"},

    {"scheduler", 0.45, "fifo"},
    {"forwarding", 0.45, "store-and-forward"},
    {"overheads", 0.45, "false"},
    {"shareFetches", 0.35, "true false"},
    {"transfersPerUser", 0.2, "1 3", "!scheduler"},
    {"packetSize", 0.2, "500 9000"},
    {"train", 0.5, "1 4 32"},
    {"buffer", 0.07, "2000", "!" + CACHE_BUFFER},
    {"buffer", 0.14, "0.5 3", "!" + CACHE_BUFFER, FileBytes},
    {"dba", 0.6, "ipact-gated ipact-limited", "pon=epon|10gepon !overheads"},
    {"dba", 0.6, "status-reporting", "pon=gpon|xgpon|xgspon !overheads"},
    {"fec", 0.4, "true", "pon=gpon !overheads"},

    {"#changing", 0.3, "true"},
    {"duration", 1, "1", "#changing", RunSeconds},
    {"precision", 0.15, "0.1 0.3", "!periods !duration !fileSizeSigma=1.2 fileSize=3000|20000"},
    {"duration", 1, "1", "!periods !precision", RunSeconds},
    {"warmup", 0.4, "0", "!periods"},
    {"speed", 0.5, "0 5 100", "#changing"},
    {"handoverInterval", 1, "0.03", "speed", RunSeconds},
    {"mobility", 0.5, "random-walk-2d random-direction-2d gauss-markov constant-velocity", "speed"},
    {"interruption", 0.3, "0.01", "speed", RunSeconds},
    {"coherenceTime", 0.5, "0.1", "#changing !" + CACHE_BUFFER, RunSeconds},
    {"failCell", 0.25, "1", "#changing !cells=1"},
    {"failCell", 0.3, "0", "#changing"},
    {"failNode", 0.3, "olt origin cell0", "#changing #graph !periods"},
    {"failLink", 0.3, "origin,olt", "#changing #graph !periods"},
    {"failLink", 0.15, "cell0,origin", "#changing !#graph !metroRate !metroDelay !periods"},
    {"driftInterval", 1, "0.2", "#changing " + UNCHANGING, RunSeconds},
    {"driftInterval", 0.4, "0.2", "#changing", RunSeconds},
    {"driftShare", 1, "0.5", "driftInterval"},
    {"replan", 1, "none power full", "#changing !#periodPlans !" + HETNET},
    {"replanInterval", 1, "0.17", "replan=power|full", RunSeconds},
    {"neighbourRate", 0.4, "1e8", "replan=full !cachePolicy"},
};

/// A number in [0, 1) that depends on the text alone, on every platform.
inline double
UniformFor(const std::string& text)
{
    std::seed_seq seed(text.begin(), text.end());
    return std::mt19937(seed)() / 4294967296.0;
}

/// Each row has chance of its own, so that a new row leaves the rest of every case as it was.
inline Options
DrawOptions(const std::string& caseName)
{
    Options options;
    for (const SettingDraw& row : SETTING_DRAWS)
    {
        const double draw = UniformFor(caseName + row.name + row.conditions + row.values);
        if (draw < row.chance && Meets(options, row.conditions))
        {
            const auto values = WordsOf(row.values);
            const std::string& value = values.at(draw / row.chance * values.size());
            options.emplace(row.name,
                            row.unit ? TextOf(std::stod(value) * row.unit(options)) : value);
        }
    }
    // Names with `#` sort first.
    options.erase(options.begin(), options.lower_bound("A"));
    return options;
}

} // namespace ns3::fiwi::test
