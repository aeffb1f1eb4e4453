// The steps of one run of a .shader file, in the terms of its source.
#pragma once

#include "plumbline/debug/trace.h"
#include "raster/inspection.h"

namespace plumbline {

/// Each fills in the trace's steps and source, and adds what they point to to its draw's storage.
/// The fragment's `vertices` are set already. They throw InputError past a limit.
void traceSource(const InspectedFragment& fragment, const TraceOptions& options,
                 TracedFragment& trace);
void traceSource(const PassDraw& draw, const TraceOptions& options, VertexTrace& trace);

}  // namespace plumbline
