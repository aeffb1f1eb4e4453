#include "ir/type.h"

#include <algorithm>
#include <array>

#include "plumbline/base/limits.h"

namespace plumbline::ir {
namespace {

int depthOf(const Type& type) { return type.isAggregate() ? type.parts->depth : 0; }

Type sealed(Type::Kind kind, Aggregate parts, std::int64_t size, const Place& place) {
    if (size > limits::kTypeScalars) {
        failAt(place, "this type is over the limit of " + std::to_string(limits::kTypeScalars) +
                          " scalars; keep a table this large in a texture");
    }
    if (parts.depth > limits::kNesting) {
        failAt(place, "arrays and structs nest past the limit of " +
                          std::to_string(limits::kNesting) + " levels");
    }
    parts.size = static_cast<int>(size);
    return {.kind = kind, .parts = std::make_shared<const Aggregate>(std::move(parts))};
}

void appendScalars(const Type& type, std::vector<Scalar>& out) {
    if (type.size() == 0) return;
    if (type.is(Type::Kind::Struct)) {
        for (const Field& field : type.parts->fields) appendScalars(field.type, out);
    } else if (type.is(Type::Kind::Array)) {
        const std::vector<Scalar> one = type.parts->element.scalars();
        for (int i = 0; i < type.parts->length; ++i) out.insert(out.end(), one.begin(), one.end());
    } else {
        out.insert(out.end(), type.size(), type.isNumeric() ? type.scalar : Scalar::Handle);
    }
}

}  // namespace

std::string_view nameOf(Scalar scalar) {
    constexpr std::array kNames = {"bool",  "min12int", "min16int",   "min16uint",
                                   "int",   "uint",     "min10float", "min16float",
                                   "fixed", "half",     "float",      "handle"};
    return kNames.at(static_cast<std::size_t>(scalar));
}

std::string_view nameOf(Object object) {
    constexpr std::array kNames = {"Texture1D",
                                   "Texture1DArray",
                                   "Texture2D",
                                   "Texture2DArray",
                                   "Texture3D",
                                   "TextureCube",
                                   "TextureCubeArray",
                                   "sampler1D",
                                   "sampler2D",
                                   "sampler3D",
                                   "samplerCUBE",
                                   "SamplerState",
                                   "SamplerComparisonState",
                                   "TriangleStream",
                                   "object"};
    return kNames.at(static_cast<std::size_t>(object));
}

Type Type::arrayOf(const Type& element, std::int64_t length, const Place& place) {
    if (length < 1 || length > limits::kArrayLength) {
        failAt(place, "an array's length must be from 1 to " +
                          std::to_string(limits::kArrayLength) + ", not " + std::to_string(length));
    }
    return sealed(Kind::Array,
                  {.element = element,
                   .length = static_cast<int>(length),
                   .depth = depthOf(element) + 1,
                   .holdsObjects = element.holdsObjects()},
                  length * element.size(), place);
}

Type Type::structOf(Aggregate parts, const Place& place) {
    std::int64_t size = 0;
    for (Field& field : parts.fields) {
        field.offset = static_cast<int>(std::min<std::int64_t>(size, limits::kTypeScalars));
        size += field.type.size();
        parts.depth = std::max(parts.depth, depthOf(field.type) + 1);
        parts.holdsObjects |= field.type.holdsObjects();
    }
    return sealed(Kind::Struct, std::move(parts), size, place);
}

bool Type::holdsObjects() const { return isAggregate() ? parts->holdsObjects : is(Kind::Object); }

int Type::size() const {
    if (isNumeric()) return rows * columns;
    return isAggregate() ? parts->size : is(Kind::Object) ? 1 : 0;
}

std::vector<Scalar> Type::scalars() const {
    std::vector<Scalar> all;
    appendScalars(*this, all);
    return all;
}

Type Type::element() const {
    if (is(Kind::Array)) return parts->element;
    return is(Kind::Matrix) ? vectorOf(scalar, columns) : scalarOf(scalar);
}

int Type::length() const {
    return is(Kind::Array) ? parts->length : is(Kind::Matrix) ? rows : columns;
}

std::string Type::text() const {
    std::string scalarName(nameOf(scalar));
    switch (kind) {
        case Kind::Void: return "void";
        case Kind::Scalar: return scalarName;
        case Kind::Vector: return scalarName + std::to_string(columns);
        case Kind::Matrix: return scalarName + std::to_string(rows) + "x" + std::to_string(columns);
        case Kind::Struct: return parts->name.empty() ? "struct" : parts->name;
        case Kind::Object:
            return object == Object::Opaque ? parts->name : std::string(nameOf(object));
        case Kind::Array: break;
    }
    std::string inner = parts->element.text();
    return inner.insert(std::min(inner.find('['), inner.size()),
                        "[" + std::to_string(parts->length) + "]");
}

std::string Type::described() const {
    const std::string name = text();
    return (name.find_first_of("aeioAEIO") == 0 ? "an " : "a ") + name;
}

bool operator==(const Type& a, const Type& b) {
    if (a.kind != b.kind) return false;
    switch (a.kind) {
        case Type::Kind::Void: return true;
        case Type::Kind::Struct: return a.parts == b.parts;
        case Type::Kind::Array:
            return a.parts->length == b.parts->length && a.parts->element == b.parts->element;
        case Type::Kind::Object:
            if (a.object != b.object) return false;
            if (a.object == Object::Opaque) return a.parts->name == b.parts->name;
            if (a.object == Object::TriangleStream) return a.parts->element == b.parts->element;
            [[fallthrough]];
        default: return a.scalar == b.scalar && a.rows == b.rows && a.columns == b.columns;
    }
}

std::vector<int> conversionSources(const Type& from, const Type& to) {
    const bool cutsMatrix = from.is(Type::Kind::Matrix) && to.is(Type::Kind::Matrix);
    std::vector<int> sources(to.size());
    for (int i = 0; i < to.size() && from.size() > 1; ++i) {
        sources[i] = cutsMatrix ? i / to.columns * from.columns + i % to.columns : i;
    }
    return sources;
}

}  // namespace plumbline::ir
