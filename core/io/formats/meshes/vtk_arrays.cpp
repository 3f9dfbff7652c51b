#include "io/formats/meshes/vtk_arrays.h"

#include <cmath>

#include "base/text.h"
#include "io/text/words.h"

namespace levelscope::vtk {
namespace {

constexpr StoredAs kAsByte{StoredAs::Kind::Unsigned, 1};

// Bits of vtkGhostType.
constexpr int kHiddenPoint = 2;
constexpr int kRefinedCell = 8;
constexpr int kHiddenCell = 32;

/// VTK escapes the spaces in names and strings, so a line of metadata has one word unless it starts a list or a key.
bool startsArray(std::string_view line) {
    constexpr std::string_view kKeys = "INFORMATION ";
    if (line.find(" LOCATION ") != line.npos || (line.starts_with(kKeys) && isDigits(line.substr(kKeys.size()))))
        return false;
    return line == "NULL_ARRAY" || line.find_first_of(" \t") != line.npos;
}

/// It ends with a blank line, but an unnamed component and an empty string are blank lines too.
void skipMetadata(MeshScanner& scanner) {
    const auto takeLine = [](MeshScanner& from) {
        const std::string_view line = from.restOfLine();
        return line.substr(0, line.find_last_not_of(" \t\r") + 1);
    };
    MeshScanner ahead = scanner;
    if (!isSameWord(ahead.word(), "metadata") || !takeLine(ahead).empty()) return;
    scanner.word();
    takeLine(scanner);
    for (bool followsBlank = false; scanner.bytesLeft() > 0; followsBlank = takeLine(scanner).empty()) {
        if (MeshScanner next = scanner; followsBlank && startsArray(takeLine(next))) return;
    }
}

/// The two highest bits tell how many bytes hold its length.
void skipBinaryString(MeshScanner& scanner) {
    const auto first = static_cast<std::uint64_t>(scanner.integer("string", kAsByte));
    std::uint64_t length = first & 0x3f;
    for (unsigned more = (8U >> (first >> 6)) - 1; more > 0; --more)
        length = length << 8 | static_cast<std::uint64_t>(scanner.integer("string", kAsByte));
    scanner.skipNumbers(length, kAsByte);
}

/// From after its name.
void skipArray(MeshScanner& scanner) {
    const std::int64_t components = scanner.integer("count of components");
    const std::int64_t tuples = scanner.integer("count of tuples");
    if (components < 0 || tuples < 0 || (components > 0 && tuples / 8 > scanner.bytesLeft() / components))
        scanner.fail("the array does not fit into the rest of the file, which may be cut short");
    const auto values = static_cast<std::size_t>(components) * static_cast<std::size_t>(tuples);
    const std::string type = toLower(scanner.peekWord().substr(0, 64));
    if (!isOneOf(type, {"bit", "string", "utf8_string", "variant"}))
        return scanner.skipNumbers(values, readDataType(scanner));
    scanner.restOfLine();
    // In binary, VTK writes as many bits as there are tuples, whatever the components.
    if (type == "bit")
        return scanner.skipNumbers(scanner.isBinary() ? static_cast<std::size_t>(tuples + 7) / 8 : values, kAsByte);
    for (std::size_t i = 0; i < values; ++i) {
        if (scanner.bytesLeft() == 0) scanner.fail("the file is cut short within an array of strings");
        scanner.isBinary() && type != "variant" ? skipBinaryString(scanner) : void(scanner.restOfLine());
    }
}

/// Searches a section for the array, so the other arrays there need not be understood.
std::vector<bool> findHidden(MeshScanner section, std::string_view start, std::string_view otherStart, int bits) {
    if (!section.skipPast(start)) return {};
    MeshScanner end = section;
    end.skipPast(otherStart);
    constexpr std::string_view kInField = "\nvtkGhostType 1 ";
    constexpr std::string_view kAsScalars = "\nSCALARS vtkGhostType ";
    constexpr std::string_view kAsColours = "\nCOLOR_SCALARS vtkGhostType ";
    for (const std::string_view header : {kInField, kAsScalars, kAsColours}) {
        MeshScanner array = section;
        if (!array.skipPast(header) || array.bytesLeft() < end.bytesLeft()) continue;
        std::vector<bool> hidden(section.count("count of values"));
        if (header == kInField) array.word();
        const StoredAs type = header == kAsColours ? kAsByte : readDataType(array);
        if (header != kInField) array.restOfLine();  // the count of colours, or the lookup table
        const double scale = header == kAsColours && !array.isBinary() ? 255 : 1;
        for (std::size_t i = 0; i < hidden.size(); ++i)
            hidden[i] = (std::lround(scale * array.real("ghost type", type)) & bits) != 0;
        return hidden;
    }
    return {};
}

}  // namespace

std::string nextKeyword(MeshScanner& scanner) {
    skipMetadata(scanner);
    return toLower(scanner.word().substr(0, 64));
}

StoredAs readDataType(MeshScanner& scanner) {
    using Kind = StoredAs::Kind;
    const std::string name = nextKeyword(scanner);
    scanner.restOfLine();
    if (isOneOf(name, {"float", "vtktypefloat32"})) return {Kind::Real, 4};
    if (isOneOf(name, {"double", "vtktypefloat64"})) return kAsDouble;
    const Kind kind = name.starts_with("unsigned") || name.starts_with("vtktypeu") ? Kind::Unsigned : Kind::Signed;
    if (name.ends_with("char") || name.ends_with("int8")) return {kind, 1};
    if (name.ends_with("short") || name.ends_with("int16")) return {kind, 2};
    if (name.ends_with("int") || name.ends_with("int32") || name == "vtkidtype") return {kind, 4};
    if (name.ends_with("long") || name.ends_with("int64")) return {kind, 8};
    scanner.fail(concat(quote(name), " is no type of numbers that can be read"));
}

void skipField(MeshScanner& scanner) {
    scanner.word();
    for (std::size_t arrays = scanner.count("count of arrays"); arrays > 0; --arrays) {
        if (nextKeyword(scanner) != "null_array") skipArray(scanner);
    }
}

Blanking findBlanking(const MeshScanner& scanner) {
    if (!MeshScanner(scanner).skipPast("vtkGhostType")) return {};
    return {findHidden(scanner, "\nCELL_DATA", "\nPOINT_DATA", kHiddenCell | kRefinedCell),
            findHidden(scanner, "\nPOINT_DATA", "\nCELL_DATA", kHiddenPoint)};
}

}  // namespace levelscope::vtk
