// SPDX-License-Identifier: GPL-2.0-only
#include "overrides.h"

#include "../../model/problem/message.h"
#include "../../model/support/repeatable.h"
#include "setting.h"

#include "ns3/config.h"
#include "ns3/fiwi-error.h"
#include "ns3/global-value.h"
#include "ns3/simulator.h"
#include "ns3/string.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::fiwi
{

namespace
{

const GlobalValue*
FindGlobalValue(const std::string& name)
{
    for (auto global = GlobalValue::Begin(); global != GlobalValue::End(); ++global)
    {
        if ((*global)->GetName() == name)
        {
            return *global;
        }
    }
    return nullptr;
}

/// @param name such as ns3::Class::Attribute
Ptr<const AttributeChecker>
FindAttributeChecker(const std::string& name)
{
    const size_t split = name.rfind("::");
    const std::string typeName = name.substr(0, split);
    const std::string attribute = name.substr(split + 2);
    TypeId type;
    FIWI_REFUSE_IF(!TypeId::LookupByNameFailSafe(typeName, &type),
                   name << ": there is no class " << typeName << "; --PrintTypeIds lists them");
    std::vector<std::string> names;
    for (TypeId owner = type; owner.GetParent() != owner; owner = owner.GetParent())
    {
        for (size_t i = 0; i < owner.GetAttributeN(); ++i)
        {
            const auto information = owner.GetAttribute(i);
            if (information.name == attribute && owner == type)
            {
                return information.checker;
            }
            FIWI_REFUSE_IF(information.name == attribute,
                           name + ": is inherited; set " + owner.GetAttributeFullName(i));
            names.push_back(information.name);
        }
    }
    throw InputError(
        Message(name, ": no such attribute; the class has ", names.empty() ? "none" : Join(names)));
}

bool
TryOverride(const std::string& name, const std::string& value)
{
    return Config::SetGlobalFailSafe(name, StringValue(value)) ||
           Config::SetDefaultFailSafe(name, StringValue(value));
}

/// ns-3 aborts on most malformed values, even in its fail-safe calls, so a child tries it first.
bool
Ns3Accepts(const std::string& name, const std::string& value)
{
    const pid_t child = fork();
    if (child == 0)
    {
        const int nowhere = open("/dev/null", O_WRONLY);
        dup2(nowhere, STDOUT_FILENO);
        dup2(nowhere, STDERR_FILENO);
        const rlimit noCoreFile{0, 0};
        setrlimit(RLIMIT_CORE, &noCoreFile);
        try
        {
            const bool accepted = TryOverride(name, value);
            Simulator::Now(); // makes the simulator and scheduler that global values name
            _exit(accepted ? 0 : 1);
        }
        catch (const std::exception&)
        {
            _exit(1);
        }
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) < 0)
    {
        throw std::runtime_error("cannot start a process to check " + name);
    }
    return status == 0;
}

/// The limits are those of ns-3's generator, which aborts beyond them.
std::string
ParseSeedOrRun(const std::string& name, const std::string& value)
{
    Setting setting = Setting::Integer(name, "", 1, 4'294'944'442);
    if (name == "RngRun")
    {
        setting.least = 0;
        setting.most = 999'999'999'999;
    }
    return setting.Parse(value);
}

} // namespace

bool
IsOverrideName(const std::string& name)
{
    return name.find("::") != std::string::npos || FindGlobalValue(name) != nullptr;
}

std::optional<std::string>
ParseOverride(const std::string& name, const std::string& value)
{
    if (name == "RngRun" || name == "RngSeed")
    {
        return value == "auto" ? std::nullopt : std::optional(ParseSeedOrRun(name, value));
    }
    const GlobalValue* global = FindGlobalValue(name);
    const auto checker = global != nullptr ? global->GetChecker() : FindAttributeChecker(name);
    const std::string type = checker->GetValueTypeName();
    const bool isUnsigned = type == "ns3::UintegerValue";
    std::string text = value;
    if ((isUnsigned || type == "ns3::IntegerValue") && text.size() > 2 &&
        text.substr(text.size() - 2) == ".0")
    {
        text.resize(text.size() - 2);
    }
    // ns-3 would read these as zero, or as a huge number.
    const bool misread =
        (text.empty() && type != "ns3::StringValue") ||
        (isUnsigned && text.find('-') != std::string::npos) ||
        (type == "ns3::TimeValue" && text.find_first_of("0123456789") == std::string::npos);
    if (!misread && Ns3Accepts(name, text))
    {
        return text;
    }
    if (value == "auto")
    {
        return std::nullopt;
    }
    throw InputError(Message(
        name,
        ": \"",
        value,
        "\" is not a valid value; give ",
        checker->HasUnderlyingTypeInformation() ? checker->GetUnderlyingTypeInformation() : type));
}

bool
OverrideTakesObject(const std::string& name)
{
    return FindGlobalValue(name) == nullptr &&
           FindAttributeChecker(name)->GetValueTypeName() == "ns3::PointerValue";
}

void
ApplyOverride(const std::string& name, const std::string& value)
{
    FIWI_REFUSE_IF(!TryOverride(name, value), name << ": ns-3 refuses \"" << value << '"');
    UnshareDefault(name, value);
}

} // namespace ns3::fiwi
