#include "shaderlab/surface.h"

namespace plumbline {

std::vector<SurfacePass> surfacePasses(TokenSpan, const Place& place) {
    failAt(place, "a program outside a Pass is a surface shader, which is not supported");
}

}  // namespace plumbline
