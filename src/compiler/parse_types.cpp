// Attributes, modifiers, types and declarators.
#include "base/text.h"
#include "compiler/parser.h"
#include "compiler/type_names.h"
#include "plumbline/base/limits.h"

namespace plumbline::compiler {

using ir::Type;

ir::Interpolation Parser::Specifier::interpolation() const {
    return has("nointerpolation") ? ir::Interpolation::Flat
           : has("noperspective") ? ir::Interpolation::Linear
                                  : ir::Interpolation::Perspective;
}

// A pixel is shaded once, not once for each sample, so `sample` is treated as `centroid`.
bool Parser::Specifier::isCentroid() const { return has("centroid") || has("sample"); }

// attributes = { "[" name [ "(" anything ")" ] "]" }
Parser::Attributes Parser::parseAttributes() {
    Attributes attributes;
    while (in_.accept("[")) {
        const Token& name = in_.expect(TokenKind::Name, "an attribute's name");
        const Attribute attribute = {&name, in_.peek().is("(") ? in_.takeBracketed() : TokenSpan()};
        in_.expect("]");
        const auto [entry, isNew] = attributes.emplace(lowerCase(name.text), attribute);
        if (!isNew && entry->second.name->is(name.text)) {
            failAt(name.place, "the attribute " + name.described() + " is given twice");
        }
    }
    if (attributes.size() < 2) return attributes;
    for (const auto& [one, other] :
         {std::pair("branch", "flatten"), {"loop", "unroll"}, {"fastopt", "unroll"}}) {
        if (!attributes.contains(one) || !attributes.contains(other)) continue;
        failAt(attributes[other].name->place,
               "[" + std::string(one) + "] and [" + other + "] cannot go together");
    }
    return attributes;
}

std::int64_t Parser::attributeNumber(const Attribute& attribute) {
    const Override cursor(in_, TokenCursor(attribute.arguments, attribute.name->place));
    const std::int64_t number =
        typer_.constantInteger(parseExpression(), "the N of [" + attribute.name->text + "(N)]");
    if (!in_.atEnd()) in_.failExpecting("\")\"");
    return number;
}

bool Parser::atModifier() const {
    const Token& word = in_.peek();
    if (!word.isName()) return false;
    if (word.isOneOf({"static", "const", "uniform", "extern", "inline", "volatile", "row_major",
                      "column_major", "in", "out", "inout", "snorm", "unorm", "nointerpolation"})) {
        return true;
    }
    // These are also ordinary names.
    return in_.peek(1).isName() &&
           word.isOneOf({"precise", "linear", "centroid", "sample", "noperspective", "shared",
                         "export", "point", "line", "triangle", "lineadj", "triangleadj"});
}

void Parser::parseModifiers(Modifiers& modifiers) {
    while (atModifier()) {
        const Token& word = in_.take();
        if (!modifiers.emplace(word.text, &word).second)
            failAt(word.place, word.described() + " is given twice");
    }
}

// specifier = { modifier } type { modifier }
Parser::Specifier Parser::parseSpecifier() {
    Specifier specifier;
    parseModifiers(specifier.modifiers);
    specifier.type = parseType();
    parseModifiers(specifier.modifiers);
    if (specifier.modifiers.empty()) return specifier;
    Type innermost = specifier.type;
    while (innermost.is(Type::Kind::Array)) innermost = innermost.element();
    // They only say how a matrix is laid out in a buffer, which no shader here can see.
    for (const char* order : {"row_major", "column_major"}) {
        if (!specifier.has(order)) continue;
        if (innermost.is(Type::Kind::Matrix) &&
            !(specifier.has("row_major") && specifier.has("column_major")))
            continue;
        failAt(specifier.modifiers[order]->place,
               "only a matrix is row_major or column_major, and not both");
    }
    return specifier;
}

// qualifiers = { name "::" }
Scope* Parser::parseQualifiers() {
    Scope* scope = in_.accept("::") ? global_ : scope_;
    const auto isNamedScope = [](const Symbol& symbol) { return symbol.inner != nullptr; };
    while (in_.peek(1).is("::")) {
        const Token& name = in_.take();
        const Symbol* symbol = scope->find(name.text, isNamedScope);
        if (symbol == nullptr) failUnknown(name, "namespace", scope->names(isNamedScope));
        scope = symbol->inner;
        in_.take();
    }
    return scope;
}

// type name = qualifiers name [ "<" arguments ">" ] | "unsigned" [ name ]
std::optional<Type> Parser::acceptTypeName() {
    if (in_.accept("unsigned")) {
        const std::optional<Type> type = builtInType(in_.peek(), false);
        if (!type || !type->isNumeric() || type->scalar != ir::Scalar::Int)
            in_.failExpecting("\"int\"");
        in_.take();
        return type->withScalar(ir::Scalar::Uint);
    }
    const std::size_t start = in_.position();
    const Scope* scope = parseQualifiers();
    const Token& name = in_.take();
    if (name.isName()) {
        const Symbol* symbol = scope->find(name.text, [&](const Symbol& found) {
            // `Light Light;` leaves the type in view of a later declaration.
            return isType(found) || (isValue(found) && !in_.peek().isName());
        });
        if (symbol != nullptr && isType(*symbol) && (!isValue(*symbol) || in_.peek().isName()))
            return symbol->type;
        const std::optional<Type> type =
            symbol == nullptr ? builtInType(name, dialect_.hasFixed) : std::nullopt;
        if (type) return parseTypeArguments(name, *type);
    }
    in_.rewind(start);
    return std::nullopt;
}

// type = struct | type name
Type Parser::parseType() {
    const auto level = nest();
    if (in_.peek().isOneOf({"struct", "class"})) {
        const bool defines = in_.peek(1).is("{") || in_.peek(2).isOneOf({"{", ":"});
        in_.take();
        if (defines) return parseStruct();
    }
    if (const std::optional<Type> type = acceptTypeName()) return *type;
    const Token& name = in_.peek();
    refuseUnsupportedWord(name);
    if (!name.isName() || isReservedWord(name)) in_.failExpecting("a type");
    if (builtInType(name, true)) {
        failAt(name.place, name.described() + " is a type only in a CGPROGRAM; use half");
    }
    std::vector<std::string> known = scope_->names(isType);
    for (std::string& common : commonTypeNames()) known.push_back(std::move(common));
    failUnknown(name, in_.peek(1).is("(") ? "macro" : "type", known);
}

// arguments = type [ "," size [ "," size ] ]
Type Parser::parseTypeArguments(const Token& name, Type type) {
    const bool isGeneric = name.isOneOf({"vector", "matrix"});
    const bool isTexture = type.is(Type::Kind::Object) && ir::isTexture(type.object);
    const bool isStream = type.is(ir::Object::TriangleStream);
    if (isStream && !in_.peek().is("<")) in_.failExpecting("\"<\" and the type of a vertex");
    if (!(isGeneric || isTexture || isStream || type.is(ir::Object::Opaque)) || !in_.accept("<"))
        return type;
    if (type.is(ir::Object::Opaque)) {
        in_.takeUntil({">"});
        in_.expect(">");
        return type;
    }
    const Place place = in_.peek().place;
    const Type argument = parseSpecifier().type;
    const auto parseSize = [&] {
        in_.expect(",");
        // Above the precedence of ">", which ends the list.
        constexpr int kAdditive = 9;
        const Node size = parseBinary(kAdditive);
        const std::int64_t value = typer_.constantInteger(size, "a size");
        if (value < 1 || value > 4) failAt(size->place, "a size must be from 1 to 4");
        return static_cast<int>(value);
    };
    if (isStream) {
        type.parts = std::make_shared<const ir::Aggregate>(ir::Aggregate{.element = argument});
    } else if (!argument.is(Type::Kind::Scalar) &&
               (isGeneric || !argument.is(Type::Kind::Vector))) {
        failAt(place, name.described() + " cannot hold " + argument.described());
    } else {
        type.scalar = argument.scalar;
        if (name.is("matrix")) type.rows = parseSize();
        type.columns = isGeneric ? parseSize() : argument.columns;
    }
    in_.expect(">");
    return type;
}

// struct = "struct" [ name ] [ ":" type ] "{" { member } "}"
Type Parser::parseStruct() {
    const Token& name = in_.peek().is("{") ? in_.peek() : parseNewName("a struct's name");
    ir::Aggregate parts = {name.isName() ? name.text : ""};
    std::optional<Type> base;
    if (in_.accept(":")) {
        const Place place = in_.peek().place;
        base = parseType();
        if (!base->is(Type::Kind::Struct)) failAt(place, "only a struct can be a struct's base");
        if (base->parts->depth >= limits::kNesting)
            failAt(place, "structs derive from each other too deeply");
        parts.fields = base->parts->fields;
        parts.depth = base->parts->depth + 1;
    }
    std::vector<PendingMethod> methods;
    std::set<std::string> names;
    in_.expect("{");
    while (!in_.accept("}")) parseMember(parts, names, methods);
    Type type = Type::structOf(std::move(parts), name.place);

    // Its methods see the names of the scope that it is in, unless that one is a function's.
    Scope& own = namedScopes_.emplace_back(
        Scope{function_ == nullptr ? scope_ : global_, scope_->prefix + type.text() + "::"});
    if (base) own.symbols = structs_.at(base->parts)->symbols;
    for (const ir::Field& field : type.parts->fields) own.symbols[field.name].isField = true;
    structs_[type.parts] = &own;
    if (name.isName()) {
        Symbol& symbol = scope_->symbols[name.text];
        if (symbol.type)
            failAt(name.place, "the type " + name.described() + " is already declared");
        symbol.type = own.symbols[name.text].type = type;
        symbol.inner = &own;
    }

    parseMethods(type, methods);
    return type;
}

// All the heads come first, so that a method may call a later one.
void Parser::parseMethods(const Type& owner, const std::vector<PendingMethod>& methods) {
    const Override inside(scope_, structs_.at(owner.parts));
    std::vector<std::pair<ir::Function*, TokenCursor>> bodies;
    for (const PendingMethod& method : methods) {
        const Override cursor(in_, TokenCursor(method.tokens));
        const Specifier specifier = parseSpecifier();
        const Type* object = specifier.has("static") ? nullptr : &owner;
        if (ir::Function* function = parseFunctionHead(method.attributes, specifier, object)) {
            bodies.emplace_back(function, in_);
        }
    }
    for (const auto& [function, body] : bodies) {
        const Override cursor(in_, body);
        parseFunctionBody(*function);
    }
}

// A method is told by its "(", since its return type may be the struct that is still being parsed.
bool Parser::atMethod() {
    for (std::size_t ahead = 0;; ++ahead) {
        const Token& token = in_.peek(ahead);
        // With no type before its name, it is a macro that nothing has defined.
        if (token.is("(")) return ahead > 1;
        if (token.kind == TokenKind::End || token.isOneOf({";", ":", "[", "{", "}"})) return false;
    }
}

// member = specifier declarator { "," declarator } ";" | attributes specifier function
void Parser::parseMember(ir::Aggregate& parts, std::set<std::string>& names,
                         std::vector<PendingMethod>& methods) {
    if (in_.accept(";")) return;
    Attributes attributes = parseAttributes();
    if (atMethod()) {
        const std::size_t start = in_.position();
        in_.takeUntil({"{", ";"});
        if (!in_.accept(";")) in_.takeBracketed();
        methods.push_back({std::move(attributes), in_.since(start)});
        return;
    }

    const Specifier specifier = parseSpecifier();
    if (specifier.has("static")) {
        refuseAt(specifier.modifiers.at("static")->place,
                 "a static member is not supported; make it a static global");
    }
    allowOnly(specifier, {"linear", "centroid", "sample", "nointerpolation", "noperspective"},
              "a field");
    do {
        const Declarator field = parseDeclarator(specifier.type);
        if (!names.insert(field.name->text).second) {
            failAt(field.name->place,
                   "the field " + field.name->described() + " is already declared");
        }
        parts.fields.push_back({field.name->text, field.type, field.name->place, field.semantic,
                                specifier.interpolation(), specifier.isCentroid()});
    } while (in_.accept(","));
    in_.expect(";");
}

// dimensions = { "[" [ constant ] "]" }
Type Parser::parseDimensions(const Type& element, bool* isUnsized) {
    const auto level = nest();
    const Place place = in_.peek().place;
    if (!in_.accept("[")) return element;
    if (element.is(Type::Kind::Void)) failAt(place, "there is no array of void");
    if (in_.accept("]")) {
        if (isUnsized == nullptr) failAt(place, "this array needs a length");
        *isUnsized = true;
        return parseDimensions(element);
    }
    const std::int64_t length = typer_.constantInteger(parseExpression(), "an array's length");
    in_.expect("]");
    return Type::arrayOf(parseDimensions(element), length, place);
}

// semantic = { ":" ( name | "register" "(" anything ")" | "packoffset" "(" anything ")" ) }
std::string Parser::parseSemantic() {
    std::string semantic;
    while (in_.accept(":")) {
        const Token& name = in_.expect(TokenKind::Name, "a semantic");
        if (name.isOneOf({"register", "packoffset"})) {
            in_.takeBracketed();
        } else {
            semantic = name.text;
        }
    }
    return semantic;
}

const Token& Parser::parseNewName(const char* what) {
    if (!in_.peek().isName() || isReservedWord(in_.peek())) failExpectingName(what);
    return in_.take();
}

void Parser::failExpectingName(const std::string& what) const {
    const Token& token = in_.peek();
    if (!isReservedWord(token)) in_.failExpecting(what);
    failAt(token.place, token.described() + " is a reserved word, and cannot be " + what);
}

// declarator = name dimensions semantic
Parser::Declarator Parser::parseDeclarator(const Type& type, bool mayBeUnsized) {
    Declarator declarator;
    if (!in_.peek().isName() || isReservedWord(in_.peek()))
        failExpectingName("a name after the type " + inQuotes(type.text()));
    declarator.name = &in_.take();
    if (type.is(Type::Kind::Void)) failAt(declarator.name->place, "only a function can be void");
    declarator.type = parseDimensions(type, mayBeUnsized ? &declarator.isUnsized : nullptr);
    declarator.semantic = parseSemantic();
    return declarator;
}

}  // namespace plumbline::compiler
