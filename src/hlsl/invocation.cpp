#include "plumbline/hlsl/invocation.h"

namespace plumbline {

Invocation& invocation() {
    static constinit thread_local Invocation current;
    return current;
}

void reportHazard(Hazard hazard) {
    if (Probe* probe = invocation().probe) probe->onHazard(hazard);
}

}  // namespace plumbline
