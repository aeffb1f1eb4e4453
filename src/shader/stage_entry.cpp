#include "shader/stage_entry.h"

#include <utility>

#include "base/system.h"
#include "plumbline/shader/kernel.h"

namespace plumbline {
namespace {

thread_local bool stopIsWanted = false;

}  // namespace

void stopAtNextStage() { stopIsWanted = system::debuggerIsAttached(); }

void enteringDebugStage() {
    if (std::exchange(stopIsWanted, false)) system::breakInNextFunction();
}

}  // namespace plumbline
