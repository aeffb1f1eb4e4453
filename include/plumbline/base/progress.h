#pragma once

#include <functional>

namespace plumbline {

/// Told the finished share of a long job, from 0 to 1. Calls never overlap, but may come from any
/// thread, and must not throw. May be empty.
using Progress = std::function<void(double done)>;

}  // namespace plumbline
