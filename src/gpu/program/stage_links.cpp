#include "gpu/program/stage_links.h"

#include <algorithm>
#include <map>

namespace plumbline::gpu {
namespace {

std::string firstComponents(const std::string& value, int count) {
    return "(" + value + ")." + std::string("xyzw").substr(0, count);
}

std::string assignment(const Signal& input, const std::string& value) {
    return input.path + " = (" + input.type.rowName() + ")(" + value + ");\n";
}

bool isClipPosition(const Signal& signal) {
    return signal.semantic == "SV_POSITION0" || signal.semantic == "POSITION0";
}

std::string vertexInputValue(const Signal& input, std::vector<MeshAttribute>& attributes) {
    using enum MeshAttribute;
    static const std::map<std::string, MeshAttribute> known = {
        {"POSITION0", Position}, {"SV_POSITION0", Position}, {"NORMAL0", Normal},
        {"TANGENT0", Tangent},   {"TEXCOORD0", Uv0},         {"TEXCOORD1", Uv1},
        {"TEXCOORD2", Uv2},      {"TEXCOORD3", Uv3}};
    if (input.semantic == "SV_VERTEXID0") return "plVertexId";
    if (input.semantic == "SV_INSTANCEID0") return "0";
    // Meshes here have no colours, and Unity gives such a mesh white.
    if (input.semantic == "COLOR0") return firstComponents("(float4)1", input.type.columns);
    const auto found = known.find(input.semantic);
    if (found == known.end()) {
        failAt(input.place, "the vertex input " + input.described() +
                                " is not supported; a mesh has POSITION, NORMAL, TANGENT, COLOR "
                                "and TEXCOORD0 to TEXCOORD3");
    }
    attributes.push_back(found->second);
    return firstComponents("plAttribute" + std::to_string(attributes.size() - 1),
                           input.type.columns);
}

Link linkTo(const Signal& input, const StageFunction& producer) {
    for (const Signal& output : producer.outputs) {
        if (output.semantic != input.semantic) continue;
        if (output.type.columns < input.type.columns || output.type.scalar != input.type.scalar) {
            failAt(input.place, input.described() + " is read as " + input.type.rowName() +
                                    " but written as " + output.type.rowName() + " at " +
                                    output.place.text());
        }
        return {output, input};
    }
    if (input.semantic.starts_with("SV_") || input.semantic == "VPOS0") {
        failAt(input.place, "the input " + input.described() + " is not supported");
    }
    failAt(input.place, producer.name.described() + " has no output " + input.described());
}

std::string findClipPosition(const StageFunction& last) {
    for (const Signal& output : last.outputs) {
        if (output.semantic.starts_with("SV_") && !isClipPosition(output)) {
            failAt(output.place, "the output " + output.described() + " is not supported");
        }
    }
    for (const char* semantic : {"SV_POSITION0", "POSITION0"}) {
        for (const Signal& output : last.outputs) {
            if (output.semantic == semantic && output.type.rowName() == "float4") {
                return output.path;
            }
        }
    }
    failAt(last.name.place, last.name.described() + " has no float4 output with SV_POSITION");
}

void linkFragmentInputs(const StageFunction& producer, StageLinks& links) {
    for (const Signal& input : links.fragment.inputs) {
        if (isClipPosition(input)) {
            links.readSystemValues +=
                assignment(input, firstComponents("plPosition", input.type.columns));
        } else if (input.semantic == "VFACE0" && input.type.scalar != "bool") {
            links.readSystemValues += assignment(input, "plIsFront ? 1 : -1");
        } else if (input.semantic == "VFACE0" || input.semantic == "SV_ISFRONTFACE0") {
            links.readSystemValues += assignment(input, "plIsFront");
        } else {
            links.toFragment.push_back(linkTo(input, producer));
        }
    }
}

void linkFragmentOutputs(StageLinks& links) {
    for (const Signal& output : links.fragment.outputs) {
        if (output.semantic == "SV_TARGET0" || output.semantic == "COLOR0") {
            links.color = widened(output.path, output.type.columns);
        } else if (output.semantic.starts_with("SV_DEPTH") || output.semantic == "DEPTH0") {
            links.depth = output.path;
        } else {
            failAt(output.place, "the output " + output.described() +
                                     " is not supported; a fragment has SV_Target and SV_Depth");
        }
    }
}

}  // namespace

StageLinks linkStages(const Declarations& declarations, const EntryPoints& entries,
                      const Place& pass) {
    if (!entries.vertex) failAt(pass, "the pass has no \"#pragma vertex\"");
    if (!entries.fragment) failAt(pass, "the pass has no \"#pragma fragment\"");
    StageLinks links;
    links.vertex = readVertexFunction(declarations, *entries.vertex);
    links.fragment = readFragmentFunction(declarations, *entries.fragment);
    for (const Signal& input : links.vertex.inputs) {
        links.readAttributes += assignment(input, vertexInputValue(input, links.attributes));
    }
    if (entries.geometry) {
        links.geometry = readGeometryFunction(declarations, *entries.geometry);
        for (const Signal& input : links.geometry->inputs) {
            links.toGeometry.push_back(linkTo(input, links.vertex));
        }
    }
    const StageFunction& last = links.geometry ? *links.geometry : links.vertex;
    links.clipPosition = findClipPosition(last);
    linkFragmentInputs(last, links);
    linkFragmentOutputs(links);
    return links;
}

std::string carriedType(const Link& link) {
    return NumericType{"float", 0, link.to.type.columns}.rowName();
}

std::string sentValue(const Link& link) {
    const std::string value = firstComponents(link.from.path, link.to.type.columns);
    if (link.to.type.scalar == "bool") return "(" + carriedType(link) + ")" + value;
    return link.to.type.scalar == "float" ? value : "asfloat(" + value + ")";
}

std::string receive(const Link& link, const std::string& carried) {
    const std::string& scalar = link.to.type.scalar;
    const std::string value = firstComponents(carried, link.to.type.columns);
    const bool isInteger = scalar == "int" || scalar == "uint";
    return assignment(link.to, isInteger ? "as" + scalar + "(" + value + ")" : value);
}

std::string widened(const std::string& value, int components) {
    const char* const rest[] = {", 0, 0, 1", ", 0, 1", ", 1", ""};
    return "float4(" + value + rest[components - 1] + ")";
}

}  // namespace plumbline::gpu
