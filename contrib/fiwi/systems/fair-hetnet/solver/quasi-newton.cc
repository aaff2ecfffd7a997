// SPDX-License-Identifier: GPL-2.0-only
#include "quasi-newton.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

namespace ns3::fiwi::fairhetnet
{
namespace
{

using Point = std::vector<double>;

/// A past step and what it did to the gradient.
struct Secant
{
    Point step;
    Point turn;
    double product;
};

double
Dot(const Point& first, const Point& second)
{
    return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

void
AddScaled(Point& sum, double factor, const Point& term)
{
    for (size_t i = 0; i < sum.size(); ++i)
    {
        sum[i] += factor * term[i];
    }
}

/// The two-loop recursion: the gradient times the estimated inverse of the Hessian.
Point
FindAscent(Point direction, const std::deque<Secant>& secants, const Point& curvatures)
{
    Point parts(secants.size());
    for (size_t k = 0; k < secants.size(); ++k)
    {
        parts[k] = Dot(secants[k].step, direction) / secants[k].product;
        AddScaled(direction, -parts[k], secants[k].turn);
    }
    double scale = 1;
    if (!secants.empty())
    {
        double norm = 0;
        for (size_t i = 0; i < direction.size(); ++i)
        {
            norm += secants[0].turn[i] * secants[0].turn[i] / curvatures[i];
        }
        scale = secants[0].product / norm;
    }
    for (size_t i = 0; i < direction.size(); ++i)
    {
        direction[i] *= scale / curvatures[i];
    }
    for (size_t k = secants.size(); k-- > 0;)
    {
        const Secant& secant = secants[k];
        AddScaled(direction, parts[k] - Dot(secant.turn, direction) / secant.product, secant.step);
    }
    return direction;
}

} // namespace

std::vector<double>
Minimise(const SmoothFunction& function, const std::vector<double>& curvatures, int steps)
{
    Point point(curvatures.size());
    Point gradient(point.size());
    double value = function(point, gradient);
    std::deque<Secant> secants;
    for (int step = 0; step < steps; ++step)
    {
        const Point ascent = FindAscent(gradient, secants, curvatures);
        const double slope = Dot(ascent, gradient);
        double length = 1;
        for (double part : ascent)
        {
            length = std::min(length, 2 / std::abs(part));
        }
        Point next;
        Point nextGradient(point.size());
        double nextValue = 0;
        do
        {
            if (!(length * slope > 1e-10 * std::abs(value)))
            {
                return point;
            }
            next = point;
            AddScaled(next, -length, ascent);
            nextValue = function(next, nextGradient);
            length /= 3;
        } while (!(nextValue < value - 3e-4 * length * slope));
        Secant secant{next, nextGradient, 0};
        AddScaled(secant.step, -1, point);
        AddScaled(secant.turn, -1, gradient);
        secant.product = Dot(secant.step, secant.turn);
        if (secant.product > 0)
        {
            secants.push_front(std::move(secant));
            secants.resize(std::min<size_t>(secants.size(), 6));
        }
        point = std::move(next);
        gradient = std::move(nextGradient);
        value = nextValue;
    }
    return point;
}

} // namespace ns3::fiwi::fairhetnet
