// SPDX-License-Identifier: GPL-2.0-only
#include "spectral-efficiency.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ns3::fiwi
{

double
InstantEfficiency(double signal, const std::vector<double>& interferers)
{
    const double disturbance = std::accumulate(interferers.begin(), interferers.end(), 1.0);
    return std::log1p(signal / disturbance) / M_LN2;
}

double
ErgodicEfficiency(double signal, const std::vector<double>& interferers)
{
    if (signal <= 0)
    {
        return 0;
    }
    // E[ln(1 + SINR)] is the integral over z of exp(-z) S / (1 + z S) / prod(1 + z I). In ln z the
    // integrand is smooth and dies at both ends, so the trapezoidal rule errs by under 1e-11.
    const double step = 1.0 / 3;
    const double ratio = std::exp(-step);
    const double strongest = std::accumulate(interferers.begin(), interferers.end(), signal + 1);
    double total = 0;
    for (double z = 40; z * strongest > 1e-13; z *= ratio)
    {
        double divisor = 1 + z * signal;
        for (double other : interferers)
        {
            divisor *= 1 + z * other;
        }
        total += (z > 1e-7 ? std::exp(-z) : 1 - z) * z * signal / divisor;
    }
    return total * step / M_LN2;
}

} // namespace ns3::fiwi
