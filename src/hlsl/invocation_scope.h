#pragma once

#include <utility>

#include "plumbline/hlsl/invocation.h"

namespace plumbline {

/// Makes `run` this thread's invocation until the scope ends.
class InvocationScope {
public:
    explicit InvocationScope(const Invocation& run) : outer_(std::exchange(invocation(), run)) {}
    ~InvocationScope() { invocation() = outer_; }
    InvocationScope(const InvocationScope&) = delete;
    InvocationScope& operator=(const InvocationScope&) = delete;

private:
    Invocation outer_;
};

}  // namespace plumbline
