// SPDX-License-Identifier: GPL-2.0-only
// Prints what the library offers by name: classes, attributes and trace sources, and the presets
// that accept each setting of the standard input. It includes public headers only, so that it can
// be built against any release.
#include "ns3/fiwi-error.h"
#include "ns3/fiwi-settings.h"
#include "ns3/type-id.h"

#include <algorithm>
#include <iostream>

using namespace ns3;

namespace
{

bool
IsOfFiwi(TypeId type)
{
    return type.GetName().rfind("ns3::fiwi::", 0) == 0;
}

void
ListAttribute(TypeId type, const TypeId::AttributeInformation& attribute)
{
    // Later releases of ns-3 add the enum's name to "ns3::EnumValue".
    const std::string value = attribute.checker->GetValueTypeName();
    std::cout << "attribute " << type.GetName() << "::" << attribute.name << ": "
              << value.substr(0, value.find('<'));
    if (value.find("EnumValue") != std::string::npos)
    {
        std::string choices = attribute.checker->GetUnderlyingTypeInformation();
        std::replace(choices.begin(), choices.end(), '|', ' ');
        std::cout << " " << choices;
    }
    std::cout << (attribute.accessor->HasGetter() ? " readable" : "")
              << (attribute.accessor->HasSetter() ? " writable" : "") << "\n";
}

void
ListClass(TypeId type)
{
    std::cout << "class " << type.GetName() << ":" << (type.HasConstructor() ? " creatable" : "");
    for (TypeId base = type; base.HasParent(); base = base.GetParent())
    {
        std::cout << " " << base.GetParent().GetName();
    }
    std::cout << "\n";
    for (size_t index = 0; index < type.GetAttributeN(); ++index)
    {
        ListAttribute(type, type.GetAttribute(index));
    }
    // Inherited ones count, as a trace source may move to a base class unnoticed.
    for (TypeId owner = type; IsOfFiwi(owner); owner = owner.GetParent())
    {
        for (size_t index = 0; index < owner.GetTraceSourceN(); ++index)
        {
            const TypeId::TraceSourceInformation source = owner.GetTraceSource(index);
            std::cout << "trace " << type.GetName() << "::" << source.name << ": "
                      << source.callback << "\n";
        }
    }
}

bool
Accepts(const std::string& preset, const std::string& setting)
{
    const size_t equals = setting.find('=');
    try
    {
        fiwi::Settings(preset).Set(setting.substr(0, equals), setting.substr(equals + 1));
        return true;
    }
    catch (const fiwi::InputError&)
    {
        return false;
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
    {
        if (IsOfFiwi(TypeId::GetRegistered(index)))
        {
            ListClass(TypeId::GetRegistered(index));
        }
    }
    const std::vector<std::string> presets(argv + 1, argv + argc);
    for (std::string setting; std::getline(std::cin, setting);)
    {
        std::cout << "setting " << setting << ":";
        for (const std::string& preset : presets)
        {
            std::cout << (Accepts(preset, setting) ? " " + preset : "");
        }
        std::cout << "\n";
    }
}
