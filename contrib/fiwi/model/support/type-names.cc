// SPDX-License-Identifier: GPL-2.0-only
#include "type-names.h"

#include "../problem/message.h"

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

namespace ns3::fiwi
{

namespace
{

std::string
ClassName(TypeId type)
{
    const std::string name = type.GetName();
    const size_t colon = name.rfind(':');
    return colon == std::string::npos ? name : name.substr(colon + 1);
}

std::string
LettersAndDigits(const std::string& name)
{
    std::string kept;
    for (unsigned char letter : name)
    {
        if (letter != '-' && letter != '_')
        {
            kept += static_cast<char>(std::tolower(letter));
        }
    }
    return kept;
}

} // namespace

std::string
ShortName(TypeId type, TypeId base)
{
    std::string name = ClassName(type);
    const std::string suffix = ClassName(base);
    if (name.size() > suffix.size() && name.substr(name.size() - suffix.size()) == suffix)
    {
        name.resize(name.size() - suffix.size());
    }
    std::string words;
    for (unsigned char letter : name)
    {
        if (std::isupper(letter) != 0 && !words.empty())
        {
            words += '-';
        }
        words += static_cast<char>(std::tolower(letter));
    }
    return words;
}

std::vector<TypeId>
FindSubclasses(TypeId base)
{
    // A search reads all of ns-3's types, so its answer is kept until another is registered.
    static std::map<std::pair<TypeId, uint16_t>, std::vector<TypeId>> answers;
    const auto [answer, isNew] = answers.try_emplace({base, TypeId::GetRegisteredN()});
    std::vector<TypeId>& types = answer->second;
    if (!isNew)
    {
        return types;
    }
    for (uint16_t index = 0; index < TypeId::GetRegisteredN(); ++index)
    {
        const TypeId type = TypeId::GetRegistered(index);
        // A TypeId that never named a parent would send IsChildOf() out of range.
        if (type.HasConstructor() && type.GetParent().GetUid() != 0 && type.IsChildOf(base))
        {
            types.push_back(type);
        }
    }
    std::sort(types.begin(), types.end(), [](TypeId a, TypeId b) {
        return a.GetName() < b.GetName();
    });
    return types;
}

std::vector<std::string>
ShortNames(TypeId base)
{
    std::set<std::string> names;
    for (const TypeId& type : FindSubclasses(base))
    {
        names.insert(ShortName(type, base));
    }
    return {names.begin(), names.end()};
}

std::vector<TypeId>
FindTypes(TypeId base, const std::string& name, const std::string& what)
{
    std::vector<TypeId> found;
    for (const TypeId& type : FindSubclasses(base))
    {
        if (type.GetName() == name ||
            LettersAndDigits(ShortName(type, base)) == LettersAndDigits(name))
        {
            found.push_back(type);
        }
    }
    FIWI_REFUSE_IF(found.empty(),
                   "unknown " << what << " '" << name << "'; choose from "
                              << Join(ShortNames(base)));
    return found;
}

TypeId
FindType(TypeId base, const std::string& name, const std::string& what)
{
    const std::vector<TypeId> found = FindTypes(base, name, what);
    FIWI_REFUSE_IF(found.size() > 1,
                   "the " << what << " '" << name << "' is ambiguous; write one of "
                          << Join(found));
    return found.front();
}

} // namespace ns3::fiwi
