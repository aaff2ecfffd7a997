// SPDX-License-Identifier: GPL-2.0-only
#pragma once

namespace ns3::fiwi
{

/// What the controller does when users, gains or popularity have changed.
enum class Replanning
{
    NONE,  ///< keeps the plan; a cell whose users changed shares its radio equally among them
    POWER, ///< plans the radios anew, around the caches as they are
    FULL,  ///< also plans the caches anew, and sends them the files that they lack
};

/// How a network changes during a run, and how it answers. An interval of 0 means never.
struct DynamicsSetup
{
    double handoverIntervalS{0.2}; ///< how often users compare the cells' signals
    double hysteresisDb{3};        ///< by how much another cell must be stronger
    double timeToTriggerS{0};      ///< and for how long
    double interruptionS{0};       ///< how long a user gets nothing after a handover

    Replanning replanning{Replanning::FULL}; ///< see Replanning
    double replanIntervalS{10};              ///< how often to plan anew, besides at handovers
    double neighbourBps{0};                  ///< rate of links between neighbours; 0 for none

    double coherenceTimeS{0}; ///< how often the access's fading and blockage are drawn again
    double driftIntervalS{0}; ///< how often some files trade their popularities
    double driftShare{0.1};   ///< the chance that a file is among them
};

} // namespace ns3::fiwi
