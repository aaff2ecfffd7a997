// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/attribute.h"

/// What makes any ns-3 model, however it treats chance, act alike in each network of a run.
namespace ns3::fiwi
{

/**
 * While it lives, each new random variable gets the next of a fixed series of streams. ns-3 would
 * count on through the whole process, and many models' AssignStreams() miss some of their
 * variables.
 */
class FixedStreamScope
{
  public:
    /// @param source one of streams.h, which gets a series of its own
    explicit FixedStreamScope(int64_t source);
    ~FixedStreamScope();
    FixedStreamScope(const FixedStreamScope&) = delete;
    FixedStreamScope& operator=(const FixedStreamScope&) = delete;

  private:
    Ptr<const AttributeValue> m_outer;
};

/**
 * From a default such as "ns3::Class[Name=value]" ns-3 makes one object, which all owners share
 * with whatever it remembers. After this call each makes its own. Other kinds of default stay as
 * they are.
 * @param name such as ns3::Class::Attribute, whose default was set from this text
 */
void UnshareDefault(const std::string& name, const std::string& text);

/// Wraps the checker of one of our pointer attributes, so that its defaults need no such call.
Ptr<const AttributeChecker> MakeUnsharedChecker(Ptr<const AttributeChecker> pointerChecker);

} // namespace ns3::fiwi
