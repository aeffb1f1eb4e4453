#include "gpu/program/stages.h"

#include "plumbline/base/limits.h"
#include "shaderlab/stage_builder.h"

namespace plumbline::gpu {
namespace {

using emit::Port;
using ir::Kind;
using ir::Op;
using ir::Value;
using ir::Values;

constexpr Port kPosition = {Port::Role::Position};
constexpr Port kVertexIndex = {.role = Port::Role::VertexIndex, .kind = Kind::Word, .size = 1};
constexpr Port kThreadIndex = {.role = Port::Role::ThreadIndex, .kind = Kind::Word, .size = 3};
constexpr Port kFrontFacing = {.role = Port::Role::FrontFacing, .kind = Kind::Bool, .size = 1};
constexpr Port kDepth = {.role = Port::Role::Depth, .size = 1};
constexpr Port kSampleMask = {.role = Port::Role::SampleMask, .kind = Kind::Word, .size = 1};
constexpr Port kColor = {};
constexpr Port kTriangleIndex = {
    .kind = Kind::Word, .size = 1, .interpolation = ir::Interpolation::Flat};

std::uint32_t countOf(std::size_t size) { return static_cast<std::uint32_t>(size); }

Port portOf(const std::vector<Link>& links, std::uint32_t index) {
    return {Port::Role::Located,           index,
            links[index].kind(),           links[index].size(),
            links[index].to.interpolation, links[index].isCentroid()};
}

Values joined(Values first, const Values& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A StageBuilder with a device's ports.
class DeviceStageBuilder : public StageBuilder {
public:
    DeviceStageBuilder(const CompiledPass& pass, const StageFunction& function, emit::Stage stage,
                       const ir::Module& library)
        : StageBuilder(pass, function, &library),
          place_(function.function->place),
          pipeline_{.stage = stage, .maxVertices = function.maxVertices} {}

    Values run(std::string_view function, const Values& arguments = {}) {
        return lowering().callDevice(function, arguments);
    }

    Values read(const Port& port, std::size_t corner = 0) {
        const std::size_t index = indexIn(pipeline_.inputs, port);
        Values values;
        for (int i = 0; i < port.size; ++i)
            values.push_back(code().input(port.kind, emit::portScalar(index, i, corner)));
        return values;
    }

    SentVertex readVaryings(const std::vector<Link>& links, std::size_t corner = 0) {
        SentVertex vertex;
        for (std::uint32_t i = 0; i < links.size(); ++i)
            vertex.varyings.push_back(read(portOf(links, i), corner));
        return vertex;
    }

    std::size_t declareOutput(const Port& port) { return indexIn(pipeline_.outputs, port); }

    void write(const Port& port, const Values& values) {
        const std::size_t index = declareOutput(port);
        for (int i = 0; i < port.size; ++i)
            code().emit(Op::Output, {values[i]}, emit::portScalar(index, i));
    }

    void writeVertex(const SentVertex& vertex, const std::vector<Link>& links,
                     const Locations& read) {
        write(kPosition, vertex.position.empty() ? Values(4, code().number(0)) : vertex.position);
        for (const std::uint32_t i : read) write(portOf(links, i), vertex.varyings[i]);
    }

    /// The first words of a stored row, as the link's own.
    Values unpack(Values row, const Link& link) {
        row.resize(link.size());
        for (Value& value : row) value = code().fromWord(code().toWord(value), link.kind());
        return row;
    }

    DeviceStage finish() && {
        DeviceStage stage = {std::move(*this).StageBuilder::finish(), std::move(pipeline_)};
        if (stage.code.size() > limits::kDeviceStageOperations) {
            refuseAt(place_, "with its calls inlined, this stage has over " +
                                 std::to_string(limits::kDeviceStageOperations) +
                                 " operations, which is the limit on a Vulkan device; make it "
                                 "smaller, or render it on the CPU");
        }
        return stage;
    }

private:
    static std::size_t indexIn(std::vector<Port>& ports, const Port& port) {
        for (std::size_t i = 0; i < ports.size(); ++i) {
            if (ports[i].role == port.role && ports[i].location == port.location) return i;
        }
        ports.push_back(port);
        return ports.size() - 1;
    }

    Place place_;
    emit::StageInterface pipeline_;
};

void storeVertex(DeviceStageBuilder& stage, const SentVertex& vertex) {
    ir::Builder& code = stage.code();
    const Value record = stage.run("plStoreVertex", vertex.position)[0];
    for (std::uint32_t link = 0; link < vertex.varyings.size(); ++link) {
        Values words;
        for (const Value value : vertex.varyings[link]) words.push_back(code.toWord(value));
        words.resize(4, code.word(0));
        stage.run("plStoreVarying", joined({record, code.word(link)}, words));
    }
}

/// Calls `use` with each corner of a triangle. It is a loop, since drivers are slow to compile.
template <class Use>
void forEachCorner(DeviceStageBuilder& stage, const StageLinks& links, Value triangle,
                   const Use& use) {
    ir::Builder& code = stage.code();
    const ir::Cell counter = code.declare(Values{code.word(0)});
    code.forget(counter);
    code.beginLoop();
    const Value corner = code.read(counter);
    code.breakUnless(code.emit(Op::IntLess, {corner, code.word(3)}));
    code.write(counter, code.emit(Op::IntAdd, {corner, code.word(1)}));

    const Value vertex = stage.run("plVertexOfCorner", {triangle, corner})[0];
    std::vector<Values> attributes;
    const std::uint32_t count = countOf(links.attributes.size());
    for (std::uint32_t i = 0; i < count; ++i)
        attributes.push_back(
            stage.run("plFetchAttribute", {vertex, code.word(i), code.word(count)}));
    use(stage.callVertex(attributes, vertex));
    code.endLoop();
}

std::array<SentVertex, 3> shadeCorners(DeviceStageBuilder& stage, const StageLinks& links,
                                       Value triangle) {
    ir::Builder& code = stage.code();
    // Three cells for each scalar. A new corner enters at the last, and the others move along.
    std::vector<std::vector<ir::Cell>> queues;
    for (const Link& link : links.toGeometry) {
        queues.emplace_back();
        for (int i = 0; i < link.size(); ++i) {
            const ir::Cell first =
                queues.back().emplace_back(code.declare(Values(3, code.constant(link.kind(), 0))));
            for (ir::Cell cell = first; cell < first + 3; ++cell) code.forget(cell);
        }
    }
    forEachCorner(stage, links, triangle, [&](const SentVertex& vertex) {
        for (std::size_t link = 0; link < queues.size(); ++link) {
            for (std::size_t i = 0; i < queues[link].size(); ++i) {
                const ir::Cell first = queues[link][i];
                code.write(first, code.read(first + 1));
                code.write(first + 1, code.read(first + 2));
                code.write(first + 2, vertex.varyings[link][i]);
            }
        }
    });
    std::array<SentVertex, 3> corners;
    for (ir::Cell corner = 0; corner < 3; ++corner) {
        for (const std::vector<ir::Cell>& cells : queues) {
            Values& values = corners[corner].varyings.emplace_back();
            for (const ir::Cell first : cells) values.push_back(code.read(first + corner));
        }
    }
    return corners;
}

/// A compute stage that only calls a function of the library with its thread's index.
DeviceStage libraryStage(const CompiledPass& pass, const ir::Module& library,
                         std::string_view function) {
    DeviceStageBuilder stage(pass, pass.links.vertex, emit::Stage::Compute, library);
    stage.run(function, {stage.read(kThreadIndex)[0]});
    return std::move(stage).finish();
}

}  // namespace

Locations DeviceStage::locationsRead() const {
    Locations locations;
    for (const ir::Instruction& instruction : code.instructions) {
        if (instruction.op != Op::Input) continue;
        const Port& port = pipeline.inputs[emit::portOf(instruction.immediate)];
        if (port.role == Port::Role::Located) locations.insert(port.location);
    }
    return locations;
}

DeviceStage nativeVertexStage(const CompiledPass& pass, const ir::Module& library,
                              const Locations& read) {
    const StageLinks& links = pass.links;
    DeviceStageBuilder stage(pass, links.vertex, emit::Stage::Vertex, library);
    std::vector<Values> attributes;
    for (std::uint32_t i = 0; i < links.attributes.size(); ++i)
        attributes.push_back(stage.read({.location = i}));
    stage.writeVertex(stage.callVertex(attributes, stage.read(kVertexIndex)[0]),
                      links.geometry ? links.toGeometry : links.toFragment, read);
    return std::move(stage).finish();
}

DeviceStage nativeGeometryStage(const CompiledPass& pass, const ir::Module& library,
                                const Locations& read) {
    const StageLinks& links = pass.links;
    DeviceStageBuilder stage(pass, *links.geometry, emit::Stage::Geometry, library);
    for (const std::uint32_t i : read) stage.declareOutput(portOf(links.toFragment, i));
    stage.callGeometry(
        {stage.readVaryings(links.toGeometry, 0), stage.readVaryings(links.toGeometry, 1),
         stage.readVaryings(links.toGeometry, 2)},
        [&](const SentVertex& vertex) {
            stage.writeVertex(vertex, links.toFragment, read);
            stage.code().emit(Op::EmitVertex, {});
        },
        [&] { stage.code().emit(Op::EndStrip, {}); });
    return std::move(stage).finish();
}

// Direct3D's SV_Position.w is clip w, and Vulkan's is its reciprocal. Direct3D also clamps
// SV_Depth.
DeviceStage nativeFragmentStage(const CompiledPass& pass, const ir::Module& library) {
    DeviceStageBuilder stage(pass, pass.links.fragment, emit::Stage::Fragment, library);
    ir::Builder& code = stage.code();
    SentVertex pixel = stage.readVaryings(pass.links.toFragment);
    pixel.position = stage.read(kPosition);
    pixel.position[3] = code.emit(Op::Divide, {code.number(1), pixel.position[3]});
    const ShadedFragment shaded =
        stage.callFragment(pixel, stage.read(kFrontFacing)[0], stage.read(kSampleMask)[0]);
    if (shaded.coverage != ir::kNoValue) stage.write(kSampleMask, {shaded.coverage});
    if (!shaded.color.empty()) stage.write(kColor, shaded.color);
    if (shaded.depth != ir::kNoValue)
        stage.write(kDepth, {code.emit(Op::Saturate, {shaded.depth})});
    return std::move(stage).finish();
}

DeviceStage prepassStage(const CompiledPass& pass, const ir::Module& library) {
    const StageLinks& links = pass.links;
    DeviceStageBuilder stage(pass, links.vertex, emit::Stage::Compute, library);
    ir::Builder& code = stage.code();
    const Value triangle = stage.read(kThreadIndex)[0];
    code.beginIf(stage.run("plIsInBatch", {triangle})[0]);
    stage.run("plBeginRecords", {triangle});
    if (links.geometry) {
        stage.callGeometry(
            shadeCorners(stage, links, triangle),
            [&](const SentVertex& vertex) {
                code.beginIf(stage.run("plHasRoom")[0]);
                storeVertex(stage, vertex);
                code.endIf();
            },
            [&] { stage.run("plEndRecordStrip"); });
        stage.run("plEndRecords");
    } else {
        forEachCorner(stage, links, triangle,
                      [&](const SentVertex& vertex) { storeVertex(stage, vertex); });
    }
    code.endIf();
    return std::move(stage).finish();
}

DeviceStage storedVertexStage(const CompiledPass& pass, const ir::Module& library,
                              const Locations& read) {
    const std::vector<Link>& links = pass.links.toFragment;
    DeviceStageBuilder stage(pass, pass.links.vertex, emit::Stage::Vertex, library);
    const Values corner = stage.run("plStoredCorner", stage.read(kVertexIndex));
    stage.write(kPosition, corner);
    for (const std::uint32_t i : read) {
        stage.write(portOf(links, i), stage.unpack(stage.run("plStoredVarying",
                                                             {corner.back(), stage.code().word(i)}),
                                                   links[i]));
    }
    return std::move(stage).finish();
}

DeviceStage setUpStage(const CompiledPass& pass, const ir::Module& library) {
    return libraryStage(pass, library, "plSetUpTriangles");
}

DeviceStage coverBoundsStage(const CompiledPass& pass, const ir::Module& library) {
    DeviceStageBuilder stage(pass, pass.links.vertex, emit::Stage::Vertex, library);
    const Values vertex = stage.read(kVertexIndex);
    stage.write(kPosition, stage.run("plCoverBounds", vertex));
    stage.write(kTriangleIndex,
                {stage.code().emit(Op::UintDivide, {vertex[0], stage.code().word(3)})});
    return std::move(stage).finish();
}

DeviceStage mergeStage(const CompiledPass& pass, const ir::Module& library) {
    return libraryStage(pass, library, "plMergeSample");
}

DeviceStage resolveStage(const CompiledPass& pass, const ir::Module& library) {
    return libraryStage(pass, library, "plResolvePixel");
}

DeviceStage exactFragmentStage(const CompiledPass& pass, const ir::Module& library, bool stores) {
    const std::vector<Link>& links = pass.links.toFragment;
    DeviceStageBuilder stage(pass, pass.links.fragment, emit::Stage::Fragment, library);
    ir::Builder& code = stage.code();
    const Values centre = stage.read(kPosition);
    const Value triangle = stage.read(kTriangleIndex)[0];
    // A PlPixel, which begins with these.
    const Values located = stage.run("plLocatePixel", {triangle, centre[0], centre[1]});
    const Value covered = located[0];
    const Value isFront = located[1];
    const auto isEmpty = [&](Value samples) {
        return code.emit(Op::IntEqual, {samples, code.word(0)});
    };

    code.beginIf(stage.run("plAnyInQuad", {code.emit(Op::Not, {isEmpty(covered)})})[0]);
    const Values centroid = stage.run("plLocateCentroid", joined(located, {triangle}));
    const auto position = (pass.links.clipPosition.isCentroid ? centroid : located).begin() + 2;
    SentVertex pixel = {{position, position + 4}, {}};
    for (std::uint32_t i = 0; i < links.size(); ++i) {
        const ir::Interpolation how = links[i].to.interpolation;
        const char* function = how == ir::Interpolation::Perspective ? "plInterpolate"
                               : how == ir::Interpolation::Linear    ? "plInterpolateOnScreen"
                                                                     : "plFirstCorner";
        pixel.varyings.push_back(stage.run(
            function, joined(links[i].isCentroid() ? centroid : located, {code.word(i)})));
    }
    const ShadedFragment shaded = stage.callFragment(pixel, isFront, covered);
    const bool writesDepth = shaded.depth != ir::kNoValue;
    const Value kept = pass.links.coverage ? shaded.coverage : code.word(~0U);
    const Value depth =
        stage.lowering().emit(Op::Saturate, {writesDepth ? shaded.depth : pixel.position[2]});
    if (stores) {
        stage.run("plKeepShaded", joined(shaded.color, {depth, kept}));
        code.endIf();
        stage.run("plStoreFragment", joined(located, {triangle, code.truth(writesDepth)}));
    } else {
        if (!shaded.color.empty()) stage.write(kColor, shaded.color);
        stage.write(kDepth, {depth});
        if (pass.links.coverage)
            code.emit(Op::Discard, {isEmpty(code.emit(Op::BitAnd, {kept, covered}))});
        code.endIf();
        code.emit(Op::Discard, {isEmpty(covered)});
    }
    return std::move(stage).finish();
}

}  // namespace plumbline::gpu
