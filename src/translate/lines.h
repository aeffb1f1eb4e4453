// C++ as a tree of lines. Each variant of a shader gives one, and they are merged into a tree whose
// lines say which variants have them.
#pragma once

#include <bitset>
#include <map>
#include <string>
#include <vector>

#include "ir/place.h"

namespace plumbline::translate {

/// For all of a shader's passes together.
inline constexpr std::size_t kMostVariants = 2048;
using VariantSet = std::bitset<kMostVariants>;

struct Line;
using Lines = std::vector<Line>;

struct Line {
    enum class Kind {
        Statement,
        Return,
        Declaration,  ///< `text` is the initial value, if it has one.
        Block,        ///< `text` is what stands before the brace.
        Preamble,     ///< It marks its block, and does no harm in a variant that lacks it.
        Comment,
        Blank,
    };

    Kind kind = Kind::Statement;
    std::string text = {};
    Place place = {};
    std::string comment = {};  ///< At the end of the line.

    std::string type = {};
    std::string name = {};
    bool isConst = false;
    bool isRead = true;
    int local = -1;  ///< Which of its function's locals it declares.

    Lines body = {};
    Lines otherwise = {};

    VariantSet variants = {};

    bool isCode() const { return kind < Kind::Comment; }
    /// The line's own code, which for a block ends before the brace.
    std::string code() const;
    /// Its block's lines too.
    bool mentions(const std::string& word) const;
};

/// The code of the lines, without comments, on one line.
std::string inOneLine(const Lines& lines);

/// One piece of code as each variant has it.
class Versions {
public:
    void add(Lines lines, std::size_t variant);

    /// Each version is the lines that have its variants, in order.
    Lines merged() const;
    VariantSet variants() const;
    /// Equal for equal code.
    std::string fingerprint() const;

private:
    struct Version {
        Lines lines;
        VariantSet variants;
    };
    std::vector<Version> versions_;
    std::map<std::string, std::size_t> byCode_;
};

}  // namespace plumbline::translate
