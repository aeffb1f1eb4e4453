#include "mesh/fbx_records.h"

#include <algorithm>

#include "base/text.h"
#include "mesh/model.h"
#include "plumbline/base/error.h"

namespace plumbline {
namespace {

/// Older files are laid out in another way.
constexpr std::int64_t kOldestFbxVersion = 6000;

/// Version 7 writes an array as `Name: *3 { a: 1,2,3 }`.
const FbxRecord& holderOfText(const FbxRecord& record) {
    return record["a"] ? record["a"] : record;
}

void visitFbxValues(const FbxRecord& record, std::int64_t most, const FbxVisitor& visit) {
    if (record.encoding != FbxEncoding::Text) return visitBinaryFbxValues(record, most, visit);
    visitTextFbxValues(holderOfText(record), visit);
}

template <class Number, class Convert>
std::vector<Number> fbxArray(const FbxRecord& record, std::int64_t most, const Convert& convert) {
    const std::size_t expected = record.encoding == FbxEncoding::Text
                                     ? holderOfText(record).textValueCount
                                     : binaryFbxArrayLength(record);
    std::vector<Number> numbers;
    if (expected <= std::size_t(most)) numbers.reserve(expected);
    visitFbxValues(record, most, [&](const FbxValue& value) {
        if (std::ssize(numbers) == most) refuseLongFbxArray(record);
        if (!value.isString) numbers.push_back(convert(value));
        return true;
    });
    return numbers;
}

}  // namespace

const FbxRecord& FbxRecord::operator[](std::string_view childName) const {
    static const FbxRecord kAbsent;
    const auto found = std::find_if(children.begin(), children.end(), [&](const FbxRecord& child) {
        return child.name == childName;
    });
    return found != children.end() ? *found : kAbsent;
}

std::array<FbxValue, 8> FbxRecord::values() const {
    constexpr std::int64_t kLongestArrayAmongValues = 1 << 16;
    std::array<FbxValue, 8> first;
    std::size_t count = 0;
    visitFbxValues(*this, kLongestArrayAmongValues, [&](const FbxValue& value) {
        first[count] = value;
        return ++count < first.size();
    });
    return first;
}

std::vector<float> FbxRecord::reals(std::int64_t most) const {
    return fbxArray<float>(*this, most, [](const FbxValue& value) { return value.real; });
}

std::vector<std::uint32_t> FbxRecord::indices(std::int64_t most) const {
    return fbxArray<std::uint32_t>(*this, most, [&](const FbxValue& value) {
        const auto integer = static_cast<std::int32_t>(value.integer);
        if (integer == value.integer && static_cast<float>(integer) == value.real)
            return static_cast<std::uint32_t>(integer);
        refuseModel(inQuotes(name) + " holds something that is no index");
    });
}

void refuseLongFbxArray(const FbxRecord& record) {
    throw InputError(inQuotes(decodeText(std::string(record.name))) +
                     " is longer than the limit on triangles allows; use a smaller mesh");
}

std::string fbxVersionText(std::int64_t version) {
    return "FBX " + std::to_string(version / 1000) + "." + std::to_string(version / 100 % 10);
}

FbxTree parseFbx(const FileBytes& bytes, const std::filesystem::path& file) {
    const bool isBinary = isBinaryFbx(bytes.view());
    FbxTree tree = isBinary ? parseBinaryFbx(bytes) : parseTextFbx(bytes, file);
    // An old binary file's header has the version of its syntax only.
    const FbxRecord& stated = tree.root["FBXHeaderExtension"]["FBXVersion"];
    if (stated && (!isBinary || tree.version < kOldestFbxVersion)) {
        tree.version = stated.values()[0].integer;
    }
    if (tree.version >= kOldestFbxVersion) return tree;
    throw InputError(
        "it is " + fbxVersionText(tree.version) + ", and the oldest that is read is " +
        fbxVersionText(kOldestFbxVersion) +
        "; export it as FBX 2011 or later, or convert it with Autodesk's FBX Converter");
}

}  // namespace plumbline
