// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include "ns3/fiwi-error.h"

#include <gmock/gmock.h>

/// Expects the statement to throw an InputError whose message contains the text.
#define EXPECT_INPUT_ERROR(statement, text)                                                        \
    EXPECT_THAT([&] { statement; },                                                                \
                testing::ThrowsMessage<ns3::fiwi::InputError>(testing::HasSubstr(text)))
