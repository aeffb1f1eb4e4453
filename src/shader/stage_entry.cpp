#include "base/system.h"
#include "plumbline/shader/kernel.h"

namespace plumbline {

void enteringDebugStage() {
    if (system::debuggerIsAttached()) system::breakInNextFunction();
}

}  // namespace plumbline
