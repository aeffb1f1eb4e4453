#include "load/unity/asset_file.h"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "base/printable.h"
#include "base/text.h"
#include "plumbline/base/error.h"
#include "plumbline/base/files.h"

namespace plumbline::unity {
namespace {

/// Removes `prefix` and the number after it.
template <class Number>
bool takeNumber(std::string_view& text, std::string_view prefix, Number& value) {
    if (!text.starts_with(prefix)) return false;
    const auto result =
        std::from_chars(text.data() + prefix.size(), text.data() + text.size(), value);
    text.remove_prefix(result.ptr - text.data());
    return result.ec == std::errc();
}

std::size_t nextLine(std::string_view text, std::size_t at) {
    return std::min(text.find('\n', at), text.size() - 1) + 1;
}

/// A binary file starts with a length, which could be taken for UTF-16 or UTF-32.
bool startsLikeBinary(std::string_view bytes) {
    using namespace std::string_view_literals;
    return bytes.starts_with("\0\0"sv) && !bytes.starts_with("\0\0\xFE\xFF"sv) &&
           !bytes.starts_with("\0\0\0%"sv);
}

/// The first line of `rest`, which is a part of `file`, with its line end.
std::string_view firstLineOf(std::string_view rest, const FileBytes& file) {
    constexpr std::size_t kStep = 64 << 10;
    for (std::size_t at = 0; at < rest.size(); at += kStep) {
        const std::size_t end = rest.substr(at, kStep).find('\n');
        file.countRead(std::min(end, kStep - 1) + 1);
        if (end != std::string_view::npos) return rest.substr(0, at + end + 1);
    }
    return rest;
}

/// The value of a line that holds a mesh's or a texture's data, or else "".
std::string_view dataIn(std::string_view line) {
    const auto skipSpaces = [&] {
        line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
    };
    skipSpaces();
    if (!line.starts_with("_typelessdata: ") && !line.starts_with("m_IndexBuffer: ")) return {};
    line.remove_prefix(line.find(' '));
    skipSpaces();
    return line.substr(0, line.find_last_not_of(" \r\n") + 1);
}

}  // namespace

std::string_view Document::textOf(std::string_view field) const {
    // A field runs up to the next one. A list's dashes stand as far in as its key does, and the
    // end of a quoted text may stand further out.
    std::size_t at = nextLine(text_, 0);
    const std::size_t indent = std::min(text_.find_first_not_of(' ', at), text_.size()) - at;
    const auto startsField = [&] {
        return text_.find_first_not_of(' ', at) == at + indent && text_[at + indent] != '-' &&
               text_[at + indent] != '\n';
    };
    const auto isWanted = [&] {
        const std::string_view rest = text_.substr(at + indent);
        return rest.starts_with(field) && rest.substr(field.size()).starts_with(':');
    };
    while (at < text_.size() && !(startsField() && isWanted())) at = nextLine(text_, at);
    const std::size_t start = at;
    while (at < text_.size() && (at == start || !startsField())) at = nextLine(text_, at);
    return text_.substr(start, at - start);
}

const Yaml& Document::operator[](std::string_view field) const {
    for (const auto& [name, value] : parsed_) {
        if (name == field) return value;
    }
    Yaml value;
    if (const std::string_view text = textOf(field); !text.empty()) {
        value = Yaml::parseEntry(
            text, *file_, line_ + static_cast<int>(std::count(text_.data(), text.data(), '\n')));
    }
    return parsed_.emplace_front(field, std::move(value)).second;
}

std::string Document::place() const { return pathText(*file_) + ":" + std::to_string(line_); }

void Document::fail(const std::string& problem) const {
    throw InputError(place() + ": " + printable(className().substr(0, 64)) + ": " + problem +
                     "; save it again in Unity");
}

AssetFile::AssetFile(std::string text, std::filesystem::path file)
    : AssetFile(FileBytes(std::move(text)), std::move(file)) {}

AssetFile::AssetFile(const std::filesystem::path& file, std::int64_t maxBytes)
    : AssetFile(FileBytes(file, maxBytes), file) {}

AssetFile::AssetFile(const FileBytes& bytes, std::filesystem::path file) : path_(std::move(file)) {
    const bool isBinary = startsLikeBinary(bytes.view());
    if (!isBinary) copyTextWithoutData(decodeTextKeepingCrLf(bytes));
    if (text_.starts_with("version https://git-lfs"))
        throw InputError(pathText(path_) + ": this is a Git LFS pointer; run `git lfs pull`");
    if (isBinary || text_.find('\0') != std::string::npos) {
        throw InputError(pathText(path_) +
                         ": it is binary, not text; in Unity's Project Settings, under Editor, set "
                         "Asset Serialization to Force Text");
    }
    split();
}

void AssetFile::copyTextWithoutData(const FileBytes& bytes) {
    text_.reserve(bytes.size());
    for (std::string_view rest = bytes.view(); !rest.empty();) {
        const std::string_view line = firstLineOf(rest, bytes);
        rest.remove_prefix(line.size());
        if (const std::string_view data = dataIn(line); !data.empty()) {
            text_.append(line.data(), data.data()).append(std::to_string(data_.size()));
            data_.push_back(bytes.part(data));
        } else {
            text_ += line.substr(0, line.find_last_not_of("\r\n") + 1);
        }
        if (line.ends_with('\n')) text_ += '\n';
    }
    if (!data_.empty()) text_.shrink_to_fit();
    bytes.release();
}

FileBytes AssetFile::digitsOf(const Yaml& field) const {
    if (field.text().empty()) return {};
    const auto number = static_cast<std::size_t>(field.id());
    if (number >= data_.size()) field.fail("its data is not on the line of its key");
    return data_[number];
}

void AssetFile::split() {
    const std::string_view text = text_;
    const bool hasHeaders =
        text.starts_with("--- ") || text.find("\n--- ") != std::string_view::npos;
    const auto startsDocument = [&](std::size_t at) {
        return hasHeaders ? text.substr(at, 3) == "---"
                          : std::isalpha(static_cast<unsigned char>(text[at])) != 0;
    };
    std::size_t at = 0;
    int line = 1;
    const auto refuse = [&](const std::string& problem) {
        return InputError(pathText(path_) + ":" + std::to_string(line) + ": " + problem);
    };
    const auto skipLine = [&] {
        if (text.substr(at, 8) == "<<<<<<< ") throw refuse("it has a merge conflict; resolve it");
        at = nextLine(text, at);
        ++line;
    };
    const auto skipToDocument = [&] {
        while (at < text.size() && !startsDocument(at)) skipLine();
    };
    for (skipToDocument(); at < text.size();) {
        int type = 0;
        std::int64_t id = 0;
        std::string_view header = text.substr(at, nextLine(text, at) - at);
        if (hasHeaders) {
            if (!takeNumber(header, "--- !u!", type) || !takeNumber(header, " &", id) ||
                nextLine(text, at) == text.size())
                throw refuse("expected an object, as in `--- !u!1 &100`; is the file cut off?");
            byId_.try_emplace(id, documents_.size());
            skipLine();
        }
        const std::size_t start = at;
        const int firstLine = line;
        if (!hasHeaders) skipLine();
        skipToDocument();
        Document& document =
            documents_.emplace_back(text.substr(start, at - start), path_, firstLine);
        document.type = static_cast<Class>(type);
        document.id = id;
        document.isStripped = header.starts_with(" stripped");
    }
}

const Document* AssetFile::find(std::int64_t id) const {
    const auto found = byId_.find(id);
    return found == byId_.end() ? nullptr : &documents_[found->second];
}

const Document* AssetFile::find(std::string_view className) const {
    for (const Document& document : documents_) {
        if (document.className() == className) return &document;
    }
    return nullptr;
}

}  // namespace plumbline::unity
