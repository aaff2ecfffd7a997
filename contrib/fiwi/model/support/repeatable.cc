// SPDX-License-Identifier: GPL-2.0-only
#include "repeatable.h"

#include "ns3/integer.h"
#include "ns3/pointer.h"
#include "ns3/random-variable-stream.h"
#include "ns3/string.h"

#include <optional>

namespace ns3::fiwi
{

namespace
{

// Both values below rely on this: ns-3 gives each new object a Copy() of an attribute's default.

class CountingValue : public IntegerValue
{
  public:
    explicit CountingValue(int64_t first)
        : IntegerValue(first),
          m_next(first)
    {
    }

    Ptr<AttributeValue> Copy() const override
    {
        return Create<IntegerValue>(m_next++);
    }

  private:
    mutable int64_t m_next;
};

/// A pointer whose copies are made anew from the text that it was read from.
class RemadeValue : public PointerValue
{
  public:
    bool DeserializeFromString(std::string text, Ptr<const AttributeChecker> checker) override
    {
        m_text = text;
        return PointerValue::DeserializeFromString(text, checker);
    }

    Ptr<AttributeValue> Copy() const override
    {
        const auto copy = Create<RemadeValue>(*this);
        if (!m_text.empty())
        {
            copy->DeserializeFromString(m_text, nullptr);
        }
        return copy;
    }

  private:
    std::string m_text;
};

class UnsharedChecker : public PointerChecker
{
  public:
    explicit UnsharedChecker(Ptr<const AttributeChecker> plain)
        : m_plain(DynamicCast<const PointerChecker>(plain))
    {
    }

    Ptr<AttributeValue> Create() const override
    {
        return ns3::Create<RemadeValue>();
    }

    bool Check(const AttributeValue& value) const override
    {
        return m_plain->Check(value);
    }

    std::string GetValueTypeName() const override
    {
        return m_plain->GetValueTypeName();
    }

    bool HasUnderlyingTypeInformation() const override
    {
        return true;
    }

    std::string GetUnderlyingTypeInformation() const override
    {
        return m_plain->GetUnderlyingTypeInformation();
    }

    bool Copy(const AttributeValue& source, AttributeValue& destination) const override
    {
        return m_plain->Copy(source, destination);
    }

    TypeId GetPointeeTypeId() const override
    {
        return m_plain->GetPointeeTypeId();
    }

  private:
    Ptr<const PointerChecker> m_plain;
};

std::optional<size_t>
FindOwnAttribute(TypeId type, const std::string& name)
{
    for (size_t index = 0; index < type.GetAttributeN(); ++index)
    {
        if (type.GetAttribute(index).name == name)
        {
            return index;
        }
    }
    return std::nullopt;
}

Ptr<const AttributeValue>
ExchangeStreamDefault(Ptr<const AttributeValue> value)
{
    TypeId type = RandomVariableStream::GetTypeId();
    const size_t index = FindOwnAttribute(type, "Stream").value_or(0);
    const auto former = type.GetAttribute(index).initialValue;
    type.SetAttributeInitialValue(index, value);
    return former;
}

} // namespace

FixedStreamScope::FixedStreamScope(int64_t source)
    : m_outer(ExchangeStreamDefault(Create<CountingValue>(source << 32)))
{
}

FixedStreamScope::~FixedStreamScope()
{
    ExchangeStreamDefault(m_outer);
}

void
UnshareDefault(const std::string& name, const std::string& text)
{
    const size_t split = name.rfind("::");
    TypeId type;
    if (split == std::string::npos || !TypeId::LookupByNameFailSafe(name.substr(0, split), &type))
    {
        return;
    }
    const auto index = FindOwnAttribute(type, name.substr(split + 2));
    if (index && DynamicCast<const PointerChecker>(type.GetAttribute(*index).checker))
    {
        type.SetAttributeInitialValue(*index, Create<StringValue>(text));
    }
}

Ptr<const AttributeChecker>
MakeUnsharedChecker(Ptr<const AttributeChecker> pointerChecker)
{
    return Create<UnsharedChecker>(pointerChecker);
}

} // namespace ns3::fiwi
