// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <optional>
#include <string>

/// The processes that mpirun started. Without mpirun there is one rank, and MPI is never touched.
namespace ns3::fiwi::cluster
{

struct Letter
{
    int from{0};
    std::string bytes;
};

/// Starts MPI if mpirun started this program. @throws InputError if it was built without MPI.
void Join();
/// Waits for the other ranks. A rank that fails exits without it, and mpirun then ends the others.
void Leave();

int Rank();
int Size();

void Send(int rank, const std::string& bytes);
/// A letter that has arrived, without waiting.
std::optional<Letter> Receive();

} // namespace ns3::fiwi::cluster
