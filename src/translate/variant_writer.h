// Adds one variant of one pass to a unit: its stages, and the types, globals and functions that
// they reach.
#pragma once

#include "translate/facts.h"
#include "translate/survey.h"
#include "translate/unit.h"
#include "translate/value.h"

namespace plumbline::translate {

/// Declares the file's properties, which a unit for a debugger does without.
void addProperties(Unit& unit);

class VariantWriter {
public:
    /// `variant` is its number in the unit.
    VariantWriter(Unit& unit, PassItem& pass, const CompiledPass& compiled, const Survey& survey,
                  std::size_t variant);

    /// Throws InputError for what cannot be translated.
    void write();

    // These add what they name to the unit.
    std::string typeName(const ir::Type& type);
    const std::string& fieldName(const ir::Type& type, int field);
    Value global(const ir::Variable& variable);
    std::string functionName(const ir::Function& function, const KnownPowers* powers,
                             const Place& call);
    /// As it is declared: `const float3&`, say.
    std::string parameterType(const ir::Variable& parameter);

    /// Whether urp/ stands for the stand-ins' functions and the engine's matrices.
    bool callsUrp() const { return callsUrp_; }

    Unit& unit;
    PassItem& pass;
    const CompiledPass& compiled;
    const Survey& survey;
    const std::size_t variant;
    Facts facts;

private:
    struct Struct {
        std::string name;
        std::vector<std::string> fields;
    };

    const Struct& structOf(const ir::Type& type);
    /// What tells a pass's own things from another's of the same name.
    std::string ownerOf(const Place& place) const;
    std::optional<Value> fromProperty(const ir::Variable& uniform);
    Value uniform(const ir::Variable& variable);
    Value staticVariable(const ir::Variable& variable);
    /// Declares a member, unless the unit has it, and returns its name.
    std::string addMember(const ir::Variable& variable, MemberItem::Group group,
                          const std::string& type, const std::string& initialValue);

    bool callsUrp_ = false;
    std::map<std::shared_ptr<const ir::Aggregate>, Struct> structs_;
    std::map<const ir::Variable*, Value> globals_;
    std::map<std::pair<const ir::Function*, std::string>, std::string> functions_;
    std::set<const ir::Function*> inProgress_;
    std::map<std::string, int> timesKeyed_;
};

/// In the prelude, the ints named `map` and `state` are a texture and a sampler.
bool isPreludeHandle(const ir::Variable& variable);

}  // namespace plumbline::translate
