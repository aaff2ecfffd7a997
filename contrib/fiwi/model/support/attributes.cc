// SPDX-License-Identifier: GPL-2.0-only
#include "attributes.h"

#include "../problem/message.h"

namespace ns3::fiwi
{

namespace
{

class ChoiceChecker : public AttributeChecker
{
  public:
    explicit ChoiceChecker(Choices choices)
        : m_choices(std::move(choices))
    {
    }

    bool Check(const AttributeValue& value) const override
    {
        const auto* word = dynamic_cast<const StringValue*>(&value);
        return word != nullptr && std::count(m_choices.begin(), m_choices.end(), word->Get()) > 0;
    }

    std::string GetValueTypeName() const override
    {
        return "ns3::StringValue";
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        return Join(m_choices, "|");
    }

    Ptr<AttributeValue> Create() const override
    {
        return ns3::Create<StringValue>();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return MakeStringChecker()->Copy(source, destination);
    }

  private:
    Choices m_choices;
};

} // namespace

Ptr<const AttributeChecker>
MakeChoiceChecker(const Choices& choices)
{
    return Create<ChoiceChecker>(choices);
}

bool
IsOverridden(TypeId type, const std::string& name)
{
    TypeId::AttributeInformation attribute;
    type.LookupAttributeByName(name, &attribute);
    return attribute.initialValue != attribute.originalInitialValue;
}

void
SetUnlessOverridden(const Ptr<Object>& object, const std::string& name, const AttributeValue& value)
{
    const TypeId type = object->GetInstanceTypeId();
    FIWI_REFUSE_IF(!IsOverridden(type, name) && !object->SetAttributeFailSafe(name, value),
                   type << "::" << name << " cannot be " << value.SerializeToString(nullptr));
}

} // namespace ns3::fiwi
