// The syntax of FBX, as text or binary: a tree of records, each with a name and a list of values.
// Records point into the file's bytes, and their values are decoded when asked for.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/file_bytes.h"

namespace plumbline {

enum class FbxEncoding { Text, LittleEndian, BigEndian };

struct FbxValue {
    bool isString = false;
    std::string_view text = {};
    std::int64_t integer = 0;  ///< Of a whole number. IDs need all 64 bits.
    float real = 0;            ///< Of any number. NaN for a word that is none.
};

/// Returns false to stop.
using FbxVisitor = std::function<bool(const FbxValue&)>;

struct FbxRecord {
    std::string_view name = {};
    std::string_view data = {};
    FbxEncoding encoding = FbxEncoding::Text;
    std::uint32_t textValueCount = 0;
    const FileBytes* file = nullptr;  ///< It holds `name` and `data`.
    std::vector<FbxRecord> children = {};

    /// The first of that name, or else a record with no name and nothing in it.
    const FbxRecord& operator[](std::string_view childName) const;
    explicit operator bool() const { return !name.empty(); }

    /// The first eight values, filled up with zeros.
    std::array<FbxValue, 8> values() const;
    /// The numbers of an array, however it is written. More than `most` throw InputError.
    std::vector<float> reals(std::int64_t most) const;
    /// A negative one comes out above INT32_MAX, with its 32 bits unchanged.
    std::vector<std::uint32_t> indices(std::int64_t most) const;
};

struct FbxTree {
    FbxRecord root;
    std::int64_t version = 0;  ///< 6100 is FBX 6.1, of 2006 to 2010.
};

/// "FBX 6.1".
std::string fbxVersionText(std::int64_t version);

/// `bytes` must outlive the tree. Throws InputError for a damaged file, or one that is too old.
FbxTree parseFbx(const FileBytes& bytes, const std::filesystem::path& file);

// Each encoding's part of the above.

bool isBinaryFbx(std::string_view bytes);
FbxTree parseBinaryFbx(const FileBytes& file);
FbxTree parseTextFbx(const FileBytes& bytes, const std::filesystem::path& file);
/// An array's items count as values. One of over `most` items is refused before it is inflated.
void visitBinaryFbxValues(const FbxRecord& record, std::int64_t most, const FbxVisitor& visit);
void visitTextFbxValues(const FbxRecord& record, const FbxVisitor& visit);
/// The length of the array that the record starts with, if its bytes can hold one so long, or 0.
std::size_t binaryFbxArrayLength(const FbxRecord& record);
[[noreturn]] void refuseLongFbxArray(const FbxRecord& record);

}  // namespace plumbline
