// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/object.h"
#include "ns3/string.h"

#include <algorithm>
#include <string>
#include <vector>

namespace ns3::fiwi
{

/// The words for an enumeration's values, in the order of their declaration.
using Choices = std::vector<std::string>;

/**
 * Attributes for scoped enumerations, held as StringValue. ns-3's EnumValue differs between the
 * releases that we support, and the oldest cannot hold a scoped enumeration at all.
 */
Ptr<const AttributeChecker> MakeChoiceChecker(const Choices& choices);

template <typename Enum>
Enum
ParseChoice(const Choices& choices, const std::string& word)
{
    return static_cast<Enum>(std::find(choices.begin(), choices.end(), word) - choices.begin());
}

template <typename Enum>
StringValue
ChoiceValue(const Choices& choices, Enum value)
{
    return StringValue(choices.at(static_cast<size_t>(value)));
}

template <typename Class, typename Enum>
Ptr<const AttributeAccessor>
MakeChoiceAccessor(Enum Class::*member, const Choices& choices)
{
    struct Accessor : AttributeAccessor
    {
        bool Set(ObjectBase* object, const AttributeValue& value) const override
        {
            const std::string word = dynamic_cast<const StringValue&>(value).Get();
            dynamic_cast<Class&>(*object).*field = ParseChoice<Enum>(words, word);
            return true;
        }

        bool Get(const ObjectBase* object, AttributeValue& value) const override
        {
            const Enum held = dynamic_cast<const Class&>(*object).*field;
            dynamic_cast<StringValue&>(value) = ChoiceValue(words, held);
            return true;
        }

        bool HasGetter() const override
        {
            return true;
        }

        bool HasSetter() const override
        {
            return true;
        }

        Enum Class::*field{nullptr};
        Choices words;
    };

    auto accessor = Create<Accessor>();
    accessor->field = member;
    accessor->words = choices;
    return accessor;
}

/// Whether the user gave an attribute a default, as with --ns3::fiwi::Class::Name=value.
bool IsOverridden(TypeId type, const std::string& name);

/// Sets an attribute unless IsOverridden(). @throws InputError if it cannot take the value.
void SetUnlessOverridden(const Ptr<Object>& object,
                         const std::string& name,
                         const AttributeValue& value);

} // namespace ns3::fiwi
