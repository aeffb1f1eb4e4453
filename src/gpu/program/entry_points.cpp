#include "gpu/program/entry_points.h"

#include <algorithm>

namespace plumbline::gpu {
namespace {

/// `text` with each "$" replaced by the next of `pieces`.
std::string fill(std::string_view text, std::initializer_list<std::string_view> pieces) {
    std::string result;
    const std::string_view* piece = pieces.begin();
    for (const char c : text) {
        if (c == '$') {
            result += *piece++;
        } else {
            result += c;
        }
    }
    return result;
}

/// Joins what `line` gives for each link, with its index as text.
template <class Line>
std::string forEachLink(const std::vector<Link>& links, const Locations* only, const Line& line) {
    std::string text;
    for (std::uint32_t i = 0; i < links.size(); ++i) {
        if (only == nullptr || only->contains(i)) text += line(links[i], std::to_string(i));
    }
    return text;
}

std::string varyingFields(const std::vector<Link>& links, const Locations* only = nullptr) {
    return forEachLink(links, only, [](const Link& link, const std::string& i) {
        return fill("[[vk::location($)]] $ $ v$ : VARYING$;\n",
                    {i, link.to.interpolation, carriedType(link), i, i});
    });
}

std::string outputStruct(const std::vector<Link>& links, const Locations& read) {
    return fill("struct PlOut {\n$ float4 position : SV_Position; };\n",
                {varyingFields(links, &read)});
}

std::string writeOutput(const std::vector<Link>& links, const Locations& read,
                        const std::string& position) {
    return fill("PlOut plOut; plOut.position = $;\n", {position}) +
           forEachLink(links, &read, [](const Link& link, const std::string& i) {
               return fill("plOut.v$ = $;\n", {i, sentValue(link)});
           });
}

std::string readInputs(const std::vector<Link>& links, const std::string& prefix) {
    return forEachLink(links, nullptr, [&](const Link& link, const std::string& i) {
        return receive(link, prefix + i);
    });
}

std::string callVertex(const StageLinks& links) {
    return links.vertex.locals + links.readAttributes + links.vertex.call;
}

std::string storeVertex(const StageLinks& links) {
    return fill("uint plRecord = plStoreVertex($);\n", {links.clipPosition}) +
           forEachLink(links.toFragment, nullptr, [](const Link& link, const std::string& i) {
               return fill("plStoreVarying(plRecord, $, $);\n",
                           {i, widened(sentValue(link), link.to.type.columns)});
           });
}

const char* colorOutput(bool writesColor) {
    return writesColor ? ", [[vk::location(0)]] out float4 plColor : SV_Target" : "";
}

std::string callFragment(const StageLinks& links, const std::string& readVaryings,
                         bool writesColor) {
    return links.fragment.locals + readVaryings + links.readSystemValues + links.fragment.call +
           (writesColor ? fill("plColor = $;\n", {links.color}) : "");
}

}  // namespace

EntryPoint nativeVertexEntry(const StageLinks& links, const Locations& read) {
    std::string parameters = "uint plVertexId : SV_VertexID";
    for (std::size_t i = 0; i < links.attributes.size(); ++i) {
        const std::string index = std::to_string(i);
        parameters +=
            fill(", [[vk::location($)]] float4 plAttribute$ : ATTRIBUTE$", {index, index, index});
    }
    const std::vector<Link>& sent = links.geometry ? links.toGeometry : links.toFragment;
    return {fill("$ PlOut main($) {\n$ $ return plOut; }",
                 {outputStruct(sent, read), parameters, callVertex(links),
                  writeOutput(sent, read, links.geometry ? "0" : links.clipPosition)})};
}

EntryPoint nativeGeometryEntry(const StageLinks& links, const Locations& read) {
    const StageFunction& geometry = *links.geometry;
    constexpr std::string_view kMain = R"(
        struct PlIn { $ };
        [maxvertexcount($)]
        void main(triangle PlIn plIn[3], inout TriangleStream<PlOut> plStream) {
            $
            [unroll] for (int plCorner = 0; plCorner < 3; ++plCorner) { $ }
            $
        })";
    constexpr std::string_view kStream = R"(
        $
        void plAppend(inout TriangleStream<PlOut> plStream, $ plEmitted) {
            $ plStream.Append(plOut);
        }
        void plRestartStrip(inout TriangleStream<PlOut> plStream) { plStream.RestartStrip(); })";
    return {fill(kMain, {varyingFields(links.toGeometry), std::to_string(geometry.maxVertices),
                         geometry.locals, readInputs(links.toGeometry, "plIn[plCorner].v"),
                         geometry.call}),
            fill(kStream, {outputStruct(links.toFragment, read), geometry.emittedType,
                           writeOutput(links.toFragment, read, links.clipPosition)}),
            "TriangleStream<PlOut>"};
}

// Direct3D's SV_Position.w is clip w, and Vulkan's is its reciprocal. Direct3D also clamps SV_Depth
// and lets a discarded pixel run on for its neighbours' derivatives.
EntryPoint nativeFragmentEntry(const StageLinks& links, bool writesColor, bool discards) {
    constexpr std::string_view kMain = R"(
        struct PlIn { $ float4 position : SV_Position; bool isFront : SV_IsFrontFace; };
        void main(PlIn plIn $ $) {
            float4 plPosition = float4(plIn.position.xyz, 1 / plIn.position.w);
            bool plIsFront = plIn.isFront;
            $ $ $
        })";
    const bool writesDepth = !links.depth.empty();
    return {fill(
        kMain,
        {varyingFields(links.toFragment), colorOutput(writesColor),
         writesDepth ? ", out float plDepth : SV_Depth" : "",
         callFragment(links, readInputs(links.toFragment, "plIn.v"), writesColor),
         writesDepth ? fill("plDepth = $ > 0 ? min($, 1) : 0;", {links.depth, links.depth}) : "",
         discards ? "if (plDiscarded) discard;" : ""})};
}

EntryPoint prepassEntry(const StageLinks& links) {
    constexpr std::string_view kMain = R"(
        [numthreads(64, 1, 1)]
        void main(uint3 plThread : SV_DispatchThreadID) {
            if (plThread.x < plTriangleCount) {
                plBeginRecords(plThread.x);
                $
                [loop] for (uint plCorner = 0; plCorner < 3; ++plCorner) {
                    uint plVertexId = plVertexOfCorner(plThread.x, plCorner);
                    $ $ $
                }
                $
                plEndRecords();
            }
        })";
    std::string fetch;
    for (std::size_t i = 0; i < links.attributes.size(); ++i) {
        const std::string index = std::to_string(i);
        fetch += fill("float4 plAttribute$ = plFetchAttribute(plVertexId, $, $);\n",
                      {index, index, std::to_string(links.attributes.size())});
    }
    if (!links.geometry) {
        return {fill(kMain, {"", fetch, callVertex(links), storeVertex(links), ""})};
    }
    const std::string handOver = forEachLink(
        links.toGeometry, nullptr,
        [](const Link& link, const std::string&) { return receive(link, sentValue(link)); });
    return {fill(kMain, {links.geometry->locals, fetch, callVertex(links), handOver,
                         "int plStream = 0;" + links.geometry->call}),
            fill("void plAppend(int plStream, $ plEmitted) { if (plHasRoom()) { $ } }",
                 {links.geometry->emittedType, storeVertex(links)}),
            "int"};
}

EntryPoint storedVertexEntry(const StageLinks& links, const Locations& read) {
    constexpr std::string_view kMain = R"(
        $
        PlOut main(uint plVertexId : SV_VertexID) {
            uint3 plCorners;
            bool plExists = plAssembleTriangle(plVertexId / 3, plCorners);
            uint plRecord = plCorners[plVertexId % 3];
            PlOut plOut;
            plOut.position = plExists ? plStoredPosition(plRecord) : float4(0, 0, -1, 1);
            $
            return plOut;
        })";
    const std::string copy =
        forEachLink(links.toFragment, &read, [](const Link& link, const std::string& i) {
            return fill("plOut.v$ = ($)plStoredVarying(plRecord, $);\n", {i, carriedType(link), i});
        });
    return {fill(kMain, {outputStruct(links.toFragment, read), copy})};
}

EntryPoint setUpEntry() {
    return {R"(
        [numthreads(64, 1, 1)]
        void main(uint3 plThread : SV_DispatchThreadID) { plSetUpTriangles(plThread.x); })"};
}

EntryPoint coverBoundsEntry() {
    return {R"(
        float4 main(uint plVertexId : SV_VertexID,
                    [[vk::location(0)]] out nointerpolation uint plTriangle : TRIANGLE)
            : SV_Position {
            plTriangle = plVertexId / 3;
            return plCoverBounds(plVertexId / 3, plVertexId % 3);
        })"};
}

EntryPoint exactFragmentEntry(const StageLinks& links, bool writesColor) {
    constexpr std::string_view kMain = R"(
        void main(float4 plCoordinate : SV_Position,
                  [[vk::location(0)]] nointerpolation uint plTriangle : TRIANGLE,
                  out float plDepth : SV_Depth $) {
            PlPixel plPixel = plLocatePixel(plTriangle, int2(plCoordinate.xy));
            if (plAnyInQuad(plPixel.isCovered)) {
                float4 plPosition = plPixel.position;
                bool plIsFront = plPixel.isFront;
                $
                plDepth = plSaturate($);
            }
            if (!plPixel.isCovered || plDiscarded) discard;
        })";
    const std::string interpolate =
        forEachLink(links.toFragment, nullptr, [](const Link& link, const std::string& i) {
            const std::string& kind = link.to.interpolation;
            const char* function = kind.empty()              ? "plInterpolate"
                                   : kind == "noperspective" ? "plInterpolateOnScreen"
                                                             : "plFirstCorner";
            return receive(link, fill("$(plPixel, $)", {function, i}));
        });
    return {fill(kMain, {colorOutput(writesColor), callFragment(links, interpolate, writesColor),
                         links.depth.empty() ? "plPosition.z" : links.depth})};
}

}  // namespace plumbline::gpu
