#include "compiler/preprocessor.h"

#include <algorithm>
#include <map>

#include "base/text.h"
#include "compiler/constant_expression.h"
#include "compiler/macros.h"
#include "plumbline/base/limits.h"

namespace plumbline {
namespace {

/// Tokens that one pass may read, counting a file each time that it is included.
constexpr std::size_t kReadBudget = 4'000'000;
/// About what a pass comes to with URP's lighting library.
constexpr std::size_t kUsualTokens = 1 << 15;

bool startsDirective(const Token& token) { return token.startsLine && token.is("#"); }

/// The next directive's line, or all the code up to the next directive.
TokenSpan takeRun(TokenSpan& rest) {
    const bool isDirective = startsDirective(rest.front());
    const auto end = std::find_if(rest.begin() + 1, rest.end(), [&](const Token& token) {
        return isDirective ? token.startsLine : startsDirective(token);
    });
    const TokenSpan run = rest.first(end - rest.begin());
    rest = rest.subspan(run.size());
    return run;
}

bool declaresKeywords(const Token& pragma) {
    return pragma.text.starts_with("multi_compile") || pragma.text.starts_with("shader_feature") ||
           pragma.text.starts_with("dynamic_branch");
}

/// Underscores alone stand for none of a pragma's keywords.
bool namesKeyword(const Token& option) {
    return option.text.find_first_not_of('_') != std::string::npos;
}

/// The sets of keywords that a pragma such as multi_compile_fwdbase stands for, a line for each.
std::string_view keywordsOfShortcut(const Token& pragma) {
    static const std::map<std::string_view, std::string_view> shortcuts = {
        {"multi_compile_fog", "_ FOG_LINEAR FOG_EXP FOG_EXP2"},
        {"multi_compile_fwdadd", "POINT DIRECTIONAL SPOT POINT_COOKIE DIRECTIONAL_COOKIE"},
        {"multi_compile_fwdadd_fullshadows",
         "POINT DIRECTIONAL SPOT POINT_COOKIE DIRECTIONAL_COOKIE\n_ SHADOWS_SCREEN SHADOWS_DEPTH "
         "SHADOWS_CUBE"},
        {"multi_compile_fwdbase",
         "DIRECTIONAL\n_ LIGHTPROBE_SH\n_ VERTEXLIGHT_ON\n_ SHADOWS_SCREEN"},
        {"multi_compile_fwdbase_fullshadows",
         "DIRECTIONAL\n_ LIGHTPROBE_SH\n_ VERTEXLIGHT_ON\n_ SHADOWS_SCREEN"},
        {"multi_compile_fwdbasealpha", "DIRECTIONAL\n_ LIGHTPROBE_SH\n_ VERTEXLIGHT_ON"},
        {"multi_compile_lightpass", "POINT DIRECTIONAL SPOT POINT_COOKIE DIRECTIONAL_COOKIE"},
        {"multi_compile_particles", "_ SOFTPARTICLES_ON"},
        {"multi_compile_shadowcaster", "SHADOWS_DEPTH SHADOWS_CUBE"}};
    const auto found = shortcuts.find(pragma.text);
    return found == shortcuts.end() ? "" : found->second;
}

/// Like FXC, Plumbline ignores any other pragma that it does not know.
bool namesOtherStage(const Token& pragma) {
    return pragma.isOneOf({"hull", "domain", "kernel", "raytracing"});
}

/// Unity's SHADER_TARGET for a pragma that asks for a shader model, and otherwise 0.
int shaderModelOf(TokenSpan pragma) {
    if (pragma[0].is("geometry")) return 40;
    if (!pragma[0].is("target")) return 0;
    static const std::map<std::string, int> models = {
        {"2.0", 20}, {"2.5", 25},   {"3.0", 30}, {"3.5", 35},   {"es3.0", 35}, {"4.0", 40},
        {"4.5", 45}, {"es3.1", 45}, {"4.6", 46}, {"gl4.1", 46}, {"5.0", 50}};
    // Keywords after the model limit it to their variants, which then need no more than we have.
    const auto found = models.find(spelling(pragma.subspan(1)));
    return found == models.end() ? 0 : found->second;
}

void requireHlslSymbol(const Token& symbol) {
    if (symbol.is(kStrayCharacter)) failAt(symbol.place, std::string(kStrayAdvice));
    const char c = symbol.text[0];
    if (c < '!' || c > '~' || c == '"' || c == '\'' || c == '\\' || symbol.is("#"))
        failAt(symbol.place, "the character " + symbol.described() + " is not HLSL");
}

class Preprocessor {
public:
    Preprocessor(std::set<std::string> enabled, const IncludeReader& readInclude)
        : enabled_(std::move(enabled)), readInclude_(readInclude) {
        result_.tokens.reserve(kUsualTokens);
    }

    // Keywords hold for the whole program, wherever their pragmas stand in it.
    void defineKeywords(TokenSpan rest) {
        std::vector<TokenSpan> pragmas;
        while (!rest.empty()) {
            const TokenSpan run = takeRun(rest);
            if (run.size() > 2 && startsDirective(run[0]) && run[1].is("pragma"))
                pragmas.push_back(run.subspan(2));
        }
        for (const TokenSpan pragma : pragmas) {
            for (const Token& option : pragma.subspan(1)) {
                if (pragma[0].is("skip_variants")) enabled_.erase(option.text);
                if (option.is("noshadow")) enabled_.erase("SHADOWS_SCREEN");
            }
        }
        for (const TokenSpan pragma : pragmas) {
            const std::string_view sets = keywordsOfShortcut(pragma[0]);
            for (std::size_t start = 0; start < sets.size();) {
                const std::size_t end = std::min(sets.find('\n', start), sets.size());
                chooseKeyword(pragma[0],
                              tokensAt(pragma[0].place, sets.substr(start, end - start)));
                start = end + 1;
            }
            if (sets.empty() && pragma.size() > 1 && declaresKeywords(pragma[0]))
                chooseKeyword(pragma[0], pragma.subspan(1));
            if (shaderModelOf(pragma) > shaderModel_) {
                shaderModel_ = shaderModelOf(pragma);
                const Place& place = pragma[0].place;
                macros_.define(tokensAt(place, "SHADER_TARGET " + std::to_string(shaderModel_)),
                               place);
            }
        }
    }

    void run(TokenSpan rest, int depth) {
        std::vector<Conditional> open;
        while (!rest.empty()) {
            const TokenSpan line = takeRun(rest);
            read_ += line.size();
            if (read_ > kReadBudget) failAt(line[0].place, "the includes come to too much code");
            const bool isActive = open.empty() || open.back().isActive;
            if (!startsDirective(line[0])) {
                if (isActive) emit(line);
            } else if (line.size() > 1 && !branch(line[1], line.subspan(2), open) && isActive) {
                obey(line[1], line.subspan(2), depth);
            }
        }
        if (!open.empty()) failAt(open.back().place, "this #if has no #endif");
    }

    Preprocessed takeResult() { return std::move(result_); }

private:
    struct Conditional {
        Place place;
        bool isActive = false;
        bool isSettled = false;  ///< No later branch can be taken.
    };

    void chooseKeyword(const Token& pragma, TokenSpan options) {
        for (const Token& option : options) {
            if (namesKeyword(option)) result_.keywords.insert(option.text);
        }
        auto chosen = std::find_if(options.begin(), options.end(), [&](const Token& option) {
            return enabled_.contains(option.text);
        });
        if (chosen == options.end()) {
            // A shader_feature with one keyword has "off" as its unwritten first option.
            if (options.size() == 1 && !pragma.text.starts_with("multi_compile")) return;
            chosen = options.begin();
        }
        if (!namesKeyword(*chosen)) return;
        macros_.define(tokensAt(chosen->place, chosen->text + " 1"), chosen->place);
    }

    void emit(TokenSpan code) {
        const std::size_t first = result_.tokens.size();
        macros_.expand(code, result_.tokens);
        for (Token& token : std::span(result_.tokens).subspan(first)) {
            if (token.kind == TokenKind::Symbol) requireHlslSymbol(token);
            if (token.is("__LINE__")) {
                token.kind = TokenKind::Number;
                token.text = std::to_string(token.place.line);
            }
            // As in Unity, a plain `if` may test a keyword. One that is on is a macro for 1.
            if (token.isName() && result_.keywords.contains(token.text)) {
                token.kind = TokenKind::Number;
                token.text = "0";
            }
        }
    }

    /// Handles the directives from #if to #endif. False for any other directive.
    bool branch(const Token& name, TokenSpan rest, std::vector<Conditional>& open) {
        if (name.isOneOf({"if", "ifdef", "ifndef"})) {
            const bool isSkipped = !open.empty() && !open.back().isActive;
            open.push_back({name.place, false, isSkipped});
        } else if (!name.isOneOf({"elif", "else", "endif"})) {
            return false;
        }
        if (open.empty()) failAt(name.place, "this #" + name.text + " has no #if");
        if (name.is("endif")) {
            open.pop_back();
            return true;
        }
        Conditional& conditional = open.back();
        conditional.isActive = !conditional.isSettled && holds(name, rest);
        conditional.isSettled |= conditional.isActive;
        return true;
    }

    bool holds(const Token& directive, TokenSpan condition) {
        if (directive.is("else")) return true;
        if (directive.isOneOf({"ifdef", "ifndef"})) {
            TokenCursor in(condition, directive.place);
            return macros_.isDefined(in.expect(TokenKind::Name, "a macro's name").text) ==
                   directive.is("ifdef");
        }
        return evaluateConstant(macros_.expandCondition(condition), directive.place,
                                [](const Token& name) { return name.is("true") ? 1 : 0; }) != 0;
    }

    void obey(const Token& name, TokenSpan rest, int depth) {
        TokenCursor in(rest, name.place);
        if (name.is("define")) {
            macros_.define(rest, name.place);
        } else if (name.is("undef")) {
            macros_.undefine(in.expect(TokenKind::Name, "a macro's name").text);
        } else if (name.isOneOf({"include", "include_with_pragmas"})) {
            include(name, in, depth);
        } else if (name.is("pragma")) {
            obeyPragma(in);
        } else if (name.is("error")) {
            failAt(name.place, "#error " + spelling(rest));
        } else if (!name.isOneOf({"line", "warning"})) {
            failAt(name.place, "unknown directive " + inQuotes("#" + name.text));
        }
    }

    void include(const Token& directive, TokenCursor& in, int depth) {
        if (depth > limits::kNesting) {
            failAt(directive.place, "includes nest too deeply; does a file include itself?");
        }
        const Place place = in.peek().place;
        const std::string path =
            in.accept("<") ? spelling(in.takeUntil({">"}))
                           : in.expect(TokenKind::String, "a file's name, in quotes").unquoted();
        const std::shared_ptr<const Tokens> file = readInclude_(path, place);
        if (file->empty() || once_.contains(file->front().place.source->path)) return;
        if (directive.is("include_with_pragmas")) defineKeywords(*file);
        run(*file, depth + 1);
    }

    void obeyPragma(TokenCursor& in) {
        const Token& pragma = in.expect(TokenKind::Name, "a pragma's name");
        const auto function = [&] { return in.expect(TokenKind::Name, "a function's name"); };
        if (pragma.is("vertex")) {
            result_.entries.vertex = function();
        } else if (pragma.is("geometry")) {
            result_.entries.geometry = function();
        } else if (pragma.is("fragment")) {
            result_.entries.fragment = function();
        } else if (pragma.is("once")) {
            once_.insert(pragma.place.source->path);
        } else if (namesOtherStage(pragma)) {
            failAt(pragma.place,
                   inQuotes("#pragma " + pragma.text) +
                       " is not supported; the stages are vertex, geometry and "
                       "fragment" +
                       (pragma.isOneOf({"hull", "domain"})
                            ? ", so remove tessellation and give the object a finer mesh"
                            : ""));
        }
    }

    std::set<std::string> enabled_;
    const IncludeReader& readInclude_;
    Macros macros_;
    std::set<std::string> once_;
    int shaderModel_ = 0;
    std::size_t read_ = 0;
    Preprocessed result_;
};

}  // namespace

Preprocessed preprocess(TokenSpan prelude, TokenSpan code, const std::set<std::string>& enabled,
                        const IncludeReader& readInclude) {
    Preprocessor preprocessor(enabled, readInclude);
    preprocessor.defineKeywords(code);
    preprocessor.run(prelude, 0);
    preprocessor.run(code, 0);
    return preprocessor.takeResult();
}

}  // namespace plumbline
