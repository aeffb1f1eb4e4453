#include "raster/shading.h"

#include "raster/lane_routines.h"
#include "raster/quad_runner.h"

namespace plumbline {

namespace {

bool shadeOnPlainFloats(const FragmentProgram& program, const Quad* quads, int count,
                        ShadedQuads& out) {
    QuadRunner runner;
    for (int i = 0; i < count; ++i) {
        runner.shade(program, quads[i]);
        for (int lane = 0; lane < 4; ++lane) {
            out.colors[4 * i + lane] = runner.pixel(lane).color;
            out.depths[4 * i + lane] = runner.pixel(lane).testedDepth();
            out.coverages[4 * i + lane] = runner.pixel(lane).coverage;
        }
    }
    return true;
}

}  // namespace

QuadCoverage::QuadCoverage(const Quad& quad, int samples) {
    for (int lane = 0; lane < 4; ++lane) {
        const Pixel at = {static_cast<int>(quad.x) + lane % 2, static_cast<int>(quad.y) + lane / 2};
        // What the rasterizer keeps is covered, and most pixels are kept whole.
        masks[lane] = quad.samplesOf(lane) == allSamples(samples)
                          ? allSamples(samples)
                          : coveredSamples(quad.triangle->polygon(), at, samples);
        const auto [x, y] = centroidOffset(masks[lane], samples);
        centroidX[lane] = static_cast<float>(at.x) + x;
        centroidY[lane] = static_cast<float>(at.y) + y;
    }
}

QuadShader* quadShaderFor(Isa isa) {
    const LaneRoutines* routines = laneRoutinesFor(isa);
    return routines != nullptr ? routines->shadeQuads : shadeOnPlainFloats;
}

}  // namespace plumbline
