// A plug-in's source. Each pass is compiled in every variant that differs, and those are merged.
#include "plumbline/shader/translate.h"

#include <algorithm>

#include "base/parallel.h"
#include "base/text.h"
#include "plumbline/base/files.h"
#include "plumbline/shader/shader_file.h"
#include "shaderlab/loaded_shader.h"
#include "translate/choices.h"
#include "translate/cpp_text.h"
#include "translate/unit_text.h"
#include "translate/variant_writer.h"

namespace plumbline::translate {
namespace {

/// Beyond it, a pass's least important keywords keep their usual values.
constexpr std::size_t kMostVariantsOfPass = 512;

/// For each choice, the keyword that is on, or "".
using Picks = std::vector<std::string>;

struct Compiled {
    std::optional<CompiledPass> pass;
    Survey survey;
    std::string error;  ///< If it has no pass.
};

std::string firstLineOf(const std::string& message) {
    return message.substr(0, message.find('\n'));
}

std::string nameOfPass(const ShaderPass& pass) {
    constexpr const char* kNames[] = {"Forward", "ForwardAdd", "Grab", "ShadowCaster"};
    return kNames[static_cast<int>(pass.role)];
}

class Translator {
public:
    Translator(const LoadedShader& shader, const TranslateOptions& options)
        : file_(shader.file()),
          options_(options),
          files_(threadCount(options.threads)),
          unit_{file_, sources_} {}

    Translation run(Heading heading) {
        addProperties(unit_);
        warnings_ = file_.warnings;
        std::vector<const ShaderPass*> passes;
        for (const ShaderPass& pass : file_.passes) passes.push_back(&pass);
        if (file_.shadowCaster) passes.push_back(&*file_.shadowCaster);
        Namer names;
        for (std::size_t i = 0; i < passes.size(); ++i) {
            PassItem& item = unit_.passes.emplace_back();
            item.source = passes[i];
            item.name = names.name(std::to_string(i), nameOfPass(*passes[i]));
            const std::size_t room = (kMostVariants - variants_) / (passes.size() - i);
            if (room == 0)
                refuseAt(item.source->place, "the shader has too many passes to translate");
            if (item.source->role != ShaderPass::Role::Grab)
                addPass(item, std::min(room, kMostVariantsOfPass));
        }
        for (const auto& [keyword, isOn] : options_.keywords) {
            if (declared_.contains(keyword)) continue;
            throw InputError(heading.fileName + ": no pass declares the keyword " +
                             inQuotes(keyword) +
                             didYouMean(keyword, {declared_.begin(), declared_.end()}));
        }

        for (const PassItem& pass : unit_.passes) {
            const VariantSet own = pass.variants | pass.refused;
            switches_.push_back(
                {"in" + pass.name, "isPass(" + stringLiteral(pass.name) + ")", own, ~own});
        }
        heading.fixedKeywords = fixed_;
        return {textOf(unit_, heading, switches_), heading.id, static_cast<int>(variants_),
                warnings_};
    }

private:
    PassVariant variantFor(const ShaderPass& pass, const Picks& picks) const {
        PassVariant variant = {.isShadowPass = pass.role == ShaderPass::Role::ShadowCaster,
                               .includeDirs = options_.includeDirs};
        for (const std::string& keyword : picks) turnOn(keyword, variant);
        for (const auto& [keyword, isOn] : options_.keywords) {
            if (isOn) turnOn(keyword, variant);
            if (!isOn) variant.keywords.erase(keyword);
        }
        return variant;
    }

    /// Compiles a few at a time, on all threads, and gives each to `take` in order.
    void compileEach(const ShaderPass& pass, const std::vector<Picks>& all,
                     const std::function<void(std::size_t, const Compiled&)>& take) {
        const std::size_t group = 4 * files_.size();
        for (std::size_t first = 0; first < all.size(); first += group) {
            std::vector<Compiled> results(std::min(group, all.size() - first));
            parallelFor(results.size(), options_.threads, [&](std::size_t i, int worker) {
                try {
                    CompiledPass compiled =
                        compilePass(pass, variantFor(pass, all[first + i]), files_[worker]);
                    results[i].survey = surveyPass(compiled);
                    results[i].pass = std::move(compiled);
                } catch (const InputError& error) {
                    results[i].error = error.what();
                }
            });
            for (std::size_t i = 0; i < results.size(); ++i) take(first + i, results[i]);
        }
    }

    /// For each, a text that is equal where the C++ is, or "" if it does not compile.
    std::vector<std::string> fingerprints(const PassItem& pass, const std::vector<Picks>& all) {
        std::vector<std::string> texts;
        compileEach(*pass.source, all, [&](std::size_t, const Compiled& compiled) {
            Unit alone = {file_, sources_};
            PassItem& item = alone.passes.emplace_back();
            item.source = pass.source;
            if (compiled.pass)
                VariantWriter(alone, item, *compiled.pass, compiled.survey, 0).write();
            texts.push_back(compiled.pass ? "code " + alone.fingerprint() : "");
        });
        return texts;
    }

    // A keyword is dropped if it leaves the C++ the same in three contexts: with every other choice
    // off, with each at its first keyword, and with each at its last.
    void dropIdleKeywords(const PassItem& pass, std::vector<Choice>& choices, const Picks& fixed) {
        std::vector<std::vector<bool>> matters;
        matters.reserve(choices.size());
        for (const Choice& choice : choices) matters.emplace_back(choice.keywords.size());
        for (int context = 0; context < 3; ++context) {
            Picks around;
            for (const Choice& choice : choices)
                around.push_back(context == 0   ? ""
                                 : context == 1 ? choice.keywords.front()
                                                : choice.keywords.back());
            around.insert(around.end(), fixed.begin(), fixed.end());

            std::vector<Picks> candidates;
            std::vector<std::size_t> open;
            for (std::size_t i = 0; i < choices.size(); ++i) {
                if (std::find(matters[i].begin(), matters[i].end(), false) == matters[i].end())
                    continue;
                open.push_back(i);
                candidates.emplace_back(around)[i] = "";
                for (const std::string& keyword : choices[i].keywords)
                    candidates.emplace_back(around)[i] = keyword;
            }
            const std::vector<std::string> texts = fingerprints(pass, candidates);
            auto text = texts.begin();
            for (const std::size_t i : open) {
                const std::string& without = *text++;
                // If the context does not compile, the keyword has to be assumed to matter.
                for (auto&& one : matters[i]) one = *text++ != without || without.empty() || one;
            }
        }
        for (std::size_t i = 0; i < choices.size(); ++i) {
            // An idle keyword stays if it has later rivals: a material that asks for both gets it.
            std::vector<std::string>& keywords = choices[i].keywords;
            const bool hasRivals = choices[i].owner != Choice::Owner::Engine;
            for (std::size_t k = keywords.size(); k-- > 0;) {
                if (matters[i][k] || (hasRivals && k + 1 < keywords.size())) continue;
                keywords.erase(keywords.begin() + static_cast<std::ptrdiff_t>(k));
            }
        }
        std::erase_if(choices, [](const Choice& choice) { return choice.keywords.empty(); });
    }

    void fix(const Choice& choice, Picks& fixed) {
        fixed.push_back(choice.usual);
        for (const std::string& keyword : choice.keywords)
            fixed_[keyword] = keyword == choice.usual;
    }

    /// The choices that the plug-in makes at run time. The rest are added to `fixed`.
    std::vector<Choice> choicesToFollow(const PassItem& pass, const std::set<std::string>& declared,
                                        std::size_t room, Picks& fixed) {
        std::vector<Choice> choices = choicesOf(file_, *pass.source, declared, options_);
        for (; !choices.empty() && choices.back().owner == Choice::Owner::Unity; choices.pop_back())
            fix(choices.back(), fixed);
        dropIdleKeywords(pass, choices, fixed);

        std::vector<Choice> followed;
        std::vector<std::string> others;
        for (const Choice& choice : choices) {
            if (choice.keywords.size() + 1 <= room) {
                room /= choice.keywords.size() + 1;
                followed.push_back(choice);
                continue;
            }
            fix(choice, fixed);
            others.insert(others.end(), choice.keywords.begin(), choice.keywords.end());
        }
        if (!others.empty()) {
            warnings_.push_back(pass.source->place.text() +
                                ": the pass has too many variants, so the plug-in refuses a "
                                "material that changes " +
                                listOfChoices(others) +
                                "; to choose what is fixed, use --keywords");
        }
        return followed;
    }

    Switch& switchFor(const Choice& choice, std::size_t option) {
        const std::string& keyword = choice.keywords[option];
        std::vector<std::string> rivals;
        for (std::size_t i = 0; i < option && choice.owner != Choice::Owner::Engine; ++i)
            rivals.push_back(stringLiteral(choice.keywords[i]));
        Switch wanted = {camelCase(keyword, false),
                         "keyword(" + stringLiteral(keyword) +
                             (rivals.empty() ? "" : ", {" + joined(rivals) + "}") + ")"};
        if (keyword == "PLUMBLINE_CORRECTED") wanted = {"corrected()", ""};
        if (keyword == "PLUMBLINE_SKY") wanted.name = "hasSky";
        if (keyword == "UNITY_COLORSPACE_GAMMA") wanted.name = "isGamma";
        const auto found = std::find_if(switches_.begin(), switches_.end(), [&](const Switch& one) {
            return one.declaration == wanted.declaration;
        });
        return found != switches_.end() ? *found : switches_.emplace_back(wanted);
    }

    void addPass(PassItem& pass, std::size_t room) {
        const std::set<std::string> usual = usualKeywords(file_);
        std::set<std::string> declared;
        compileEach(*pass.source, {{usual.begin(), usual.end()}},
                    [&](std::size_t, const Compiled& compiled) {
                        if (compiled.pass) declared = compiled.pass->declaredKeywords;
                        // The other passes are drawn only in some scenes.
                        if (!compiled.pass && pass.source->role == ShaderPass::Role::Forward)
                            throw InputError(compiled.error);
                        pass.refusal = firstLineOf(compiled.error);
                    });
        if (!pass.refusal.empty())
            return warnings_.push_back(pass.refusal +
                                       "; the plug-in refuses a scene that draws this pass");
        declared_.insert(declared.begin(), declared.end());

        std::vector<Picks> all(1);
        Picks fixed;
        const std::vector<Choice> choices = choicesToFollow(pass, declared, room, fixed);
        all[0].resize(choices.size());
        all[0].insert(all[0].end(), fixed.begin(), fixed.end());
        for (std::size_t i = 0; i < choices.size(); ++i) {
            const std::vector<Picks> without = all;
            for (const std::string& keyword : choices[i].keywords) {
                for (const Picks& picks : without) all.emplace_back(picks)[i] = keyword;
            }
        }

        compileEach(*pass.source, all, [&](std::size_t index, const Compiled& compiled) {
            const std::size_t variant = variants_++;
            for (std::size_t i = 0; i < choices.size(); ++i) {
                for (std::size_t option = 0; option < choices[i].keywords.size(); ++option) {
                    Switch& one = switchFor(choices[i], option);
                    (all[index][i] == choices[i].keywords[option] ? one.isOn : one.isOff)
                        .set(variant);
                }
            }
            if (compiled.pass)
                return VariantWriter(unit_, pass, *compiled.pass, compiled.survey, variant).write();
            if (pass.refused.none())
                warnings_.push_back(
                    firstLineOf(compiled.error) +
                    "; that is with some keywords only, and the plug-in refuses those");
            pass.refused.set(variant);
        });
    }

    const ShaderFile& file_;
    const TranslateOptions& options_;
    std::vector<SourceFiles> files_;  ///< One for each thread.
    SplitSources sources_;
    Unit unit_;
    std::vector<Switch> switches_;
    std::map<std::string, bool> fixed_;
    std::set<std::string> declared_ = {"PLUMBLINE_CORRECTED", "PLUMBLINE_SKY",
                                       "UNITY_COLORSPACE_GAMMA"};
    std::size_t variants_ = 0;
    std::vector<std::string> warnings_;
};

/// The comments before the word Shader, which often hold a licence.
Lines openingComments(const Place& inFile) {
    SplitSources sources;
    const auto& lines = sources.linesOf(inFile);
    const auto first = std::find_if(lines.begin(), lines.end(),
                                    [](const auto& line) { return !line.code.empty(); });
    Lines comments =
        Comments(sources).above({inFile.source, static_cast<int>(first - lines.begin()) + 1});
    while (!comments.empty() && comments.back().kind == Line::Kind::Blank) comments.pop_back();
    return comments;
}

}  // namespace
}  // namespace plumbline::translate

namespace plumbline {

Translation translateShader(const std::filesystem::path& file, const TranslateOptions& options) {
    using namespace translate;
    std::shared_ptr<const LoadedShader> shader = LoadedShader::openStandIn(toUtf8(file));
    if (!shader) shader = LoadedShader::open(file);
    for (const std::filesystem::path& folder : options.includeDirs) {
        std::error_code error;
        if (!std::filesystem::is_directory(folder, error))
            throw InputError(toUtf8(folder) + ": no such folder of includes");
    }

    Heading heading = {options.id, toUtf8(file.filename()),
                       openingComments(shader->file().forward().place),
                       shader->info().hasCorrectedVariant};
    if (heading.id.empty()) heading.id = lowerCase(toUtf8(file.stem()));
    if (options.id.empty() && LoadedShader::openBundled(heading.id)) heading.id += "_translated";
    if (isShaderFile(heading.id) || LoadedShader::openBundled(heading.id)) {
        throw InputError("the id " + inQuotes(heading.id) +
                         " would name a file or a bundled shader; choose another with --id");
    }
    return Translator(*shader, options).run(heading);
}

}  // namespace plumbline
