// The `main` of each compiled stage: HLSL that feeds the shader's own functions and collects their
// results. It relies on the files of gpu/library/.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "gpu/program/stage_links.h"

namespace plumbline::gpu {

struct EntryPoint {
    std::string main;
    /// Defines `plAppend` and `plRestartStrip`, and goes before the geometry function.
    std::string streamFunctions = {};
    std::string streamType = {};  ///< What TriangleStream<T> becomes.
};

/// The input locations that the next stage turned out to read. A link's location is its index.
using Locations = std::set<std::uint32_t>;

EntryPoint nativeVertexEntry(const StageLinks& links, const Locations& read);
EntryPoint nativeGeometryEntry(const StageLinks& links, const Locations& read);
EntryPoint nativeFragmentEntry(const StageLinks& links, bool writesColor, bool discards);

/// A compute shader that runs the vertex and geometry functions for one triangle and stores the
/// vertices that come out.
EntryPoint prepassEntry(const StageLinks& links);
/// A vertex shader that hands the stored vertices to the device's rasterizer.
EntryPoint storedVertexEntry(const StageLinks& links, const Locations& read);

// Exact mode. The first two are the same for every shader.
EntryPoint setUpEntry();
EntryPoint coverBoundsEntry();
EntryPoint exactFragmentEntry(const StageLinks& links, bool writesColor);

}  // namespace plumbline::gpu
