#include "translate/unit.h"

#include "translate/cpp_text.h"

namespace plumbline::translate {

const std::string& Namer::name(const std::string& key, const std::string& wanted,
                               const std::string& parameters) {
    const auto [entry, isNew] = byKey_.try_emplace(key, wanted);
    for (int number = 2; isNew; ++number) {
        std::set<std::string>& others = taken_[entry->second];
        const bool overloads = !parameters.empty() && !others.contains("");
        if ((others.empty() || overloads) && others.insert(parameters).second) break;
        entry->second = wanted + (wanted.ends_with('_') ? "" : "_") + std::to_string(number);
    }
    return entry->second;
}

std::string FunctionItem::head() const {
    std::vector<std::string> list;
    list.reserve(parameters.size());
    for (const Parameter& parameter : parameters) {
        // The debugger shows a parameter only if it has a name.
        const bool keepsName = parameter.isRead || place.source;
        list.push_back((parameter.isRead || !keepsName ? "" : "[[maybe_unused]] ") +
                       parameter.type + (keepsName ? " " + parameter.name : ""));
    }
    return result + " " + name + "(" + joined(list) + ") const";
}

const std::string& Unit::name(const std::string& key, const std::string& wanted,
                              const std::string& parameters) {
    const std::string identifier = identifierFor(wanted);
    const std::string& given =
        names.name(key, isLanguageFunction(identifier) ? identifier + "_" : identifier, parameters);
    words.insert(given);
    return given;
}

std::string Unit::fingerprint() const {
    std::string text;
    for (const StructItem& item : structs) text += item.name + item.fields.fingerprint();
    for (const MemberItem& item : members) text += inOneLine(item.lines);
    for (const FunctionItem& item : functions) text += item.head() + item.body.fingerprint();
    for (const PassItem& pass : passes) {
        text += joined(pass.varyings) + pass.signatures + (pass.discards.any() ? "discards" : "");
        for (const FunctionItem& item : pass.stages) text += item.body.fingerprint();
    }
    return text;
}

}  // namespace plumbline::translate
