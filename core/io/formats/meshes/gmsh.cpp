#include <unordered_map>
#include <utility>

#include "base/random.h"
#include "base/text.h"
#include "io/formats/meshes/gmsh_types.h"
#include "io/formats/meshes/mesh_builder.h"
#include "io/formats/meshes/mesh_scanner.h"
#include "io/formats/readers.h"

namespace levelscope {
namespace {

/// Finds a vertex by its tag. The tags are nearly always 1 to n in turn, and then need no table.
class VertexTags {
public:
    /// False if the tag is taken.
    bool add(std::int64_t tag) {
        if (find(tag) != kNoVertex) return false;
        if (others_.empty() && tag == std::int64_t{inTurn_} + 1) {
            ++inTurn_;
        } else {
            others_.emplace(tag, static_cast<VertexId>(inTurn_ + others_.size()));
        }
        return true;
    }

    VertexId find(std::int64_t tag) const {
        if (tag >= 1 && tag <= inTurn_) return static_cast<VertexId>(tag - 1);
        const auto found = others_.find(tag);
        return found != others_.end() ? found->second : kNoVertex;
    }

private:
    /// Tags in even steps would otherwise all fall into a few buckets.
    struct Hash {
        std::size_t operator()(std::int64_t tag) const { return scramble(static_cast<std::uint64_t>(tag)); }
    };

    VertexId inTurn_ = 0;
    std::unordered_map<std::int64_t, VertexId, Hash> others_;
};

class GmshReader {
public:
    GmshReader(const TextFile& file, const ReadOptions& options)
        : scanner_(file, options.control),
          builder_(file.name, options, std::bind_front(&MeshScanner::fail, &scanner_)) {}

    GraphFile read() {
        for (std::string_view word = scanner_.word(); !word.empty(); word = scanner_.word()) {
            if (!word.starts_with('$')) continue;  // as Gmsh does between sections
            const std::string end = concat("$End", word.substr(1, 100));
            scanner_.restOfLine();
            if (!readSection(word)) {
                if (!scanner_.skipPast(end)) scanner_.fail(concat("the file is cut short: it has no ", quote(end)));
            } else if (scanner_.word() != end) {
                scanner_.fail(concat("the section should end here with ", end, "; its count may be wrong"));
            }
        }
        if (repeats_ > 0)
            builder_.warnings().add(concat("the file repeats ", counted(repeats_, "element"),
                                           " for other physical groups; each is read once"));
        return std::move(builder_).finish("gmsh");
    }

private:
    /// False for one that is of no use here.
    bool readSection(std::string_view name) {
        if (name == "$MeshFormat") {
            readFormat();
        } else if (name == "$NOD") {
            refuseVersion("1");
        } else if (name == "$Nodes" || name == "$ParametricNodes") {
            hasBlocks_ ? readBlocks([&] { readNodeBlock(); }) : readNodeList(name == "$ParametricNodes");
        } else if (name == "$Elements") {
            hasBlocks_ ? readBlocks([&] { readElementBlock(); }) : readElementList();
        } else {
            return false;
        }
        return true;
    }

    [[noreturn]] void refuseVersion(std::string_view version) const {
        scanner_.fail(concat("version ", quote(version), " of Gmsh's format is not read; ",
                             "'gmsh FILE -save -format msh41 -o NEW.msh' converts it"));
    }

    void readFormat() {
        const std::string_view version = scanner_.word();
        const double number = parseNumber<double>(version).value_or(0);
        hasBlocks_ = number == 4.1;
        if (!hasBlocks_ && !(number >= 2 && number < 3)) refuseVersion(version);
        const bool isBinary = scanner_.integer("file type") == 1;
        const std::int64_t dataSize = scanner_.integer("data size");
        if (!isBinary) return;
        if (dataSize != 8 && (dataSize != 4 || !hasBlocks_))
            scanner_.fail(concat("a data size of ", dataSize, " is not read"));
        size_ = hasBlocks_ ? StoredAs{StoredAs::Kind::Unsigned, static_cast<std::size_t>(dataSize)} : kAsInt32;
        scanner_.restOfLine();
        scanner_.setBinary(std::endian::little);
        const std::int64_t one = scanner_.integer("byte order mark", kAsInt32);
        if (one != 1 && one != 1 << 24) scanner_.fail("the mark of the byte order is damaged");
        if (one != 1) scanner_.setBinary(std::endian::big);
    }

    void addVertex(std::int64_t tag) {
        scanner_.reportProgress(builder_.vertexCount());
        if (!tags_.add(tag)) scanner_.fail(concat("two nodes have the tag ", tag));
        builder_.addVertex(scanner_.position(kAsDouble), tag);
    }

    std::size_t readDimension() {
        const std::int64_t dimension = scanner_.integer("dimension", kAsInt32);
        if (dimension < 0 || dimension > 3) scanner_.fail(concat("an entity cannot have the dimension ", dimension));
        return static_cast<std::size_t>(dimension);
    }

    GmshType readType() {
        const std::int64_t number = scanner_.integer("element type", kAsInt32);
        const std::optional<GmshType> type = gmshType(number);
        if (!type) scanner_.fail(concat("elements of Gmsh's type ", number, " are not read"));
        return *type;
    }

    void readElement(const GmshType& type, std::int64_t tag) {
        scanner_.reportProgress(elementsRead_++);
        previous_.swap(vertices_);
        vertices_.clear();
        while (vertices_.size() < type.nodeCount) {
            const std::int64_t node = scanner_.integer("node tag", size_);
            vertices_.push_back(tags_.find(node));
            if (vertices_.back() == kNoVertex) scanner_.fail(concat("element ", tag, " has the unknown node ", node));
        }
        if (!type.kind) return;
        // Version 2 writes an element once for each physical group that it is in.
        if (!hasBlocks_ && vertices_ == previous_) {
            ++repeats_;
        } else {
            builder_.addElement(*type.kind, vertices_, tag);
        }
    }

    void readNodeList(bool isParametric) {
        const std::size_t count = scanner_.count("node count");
        scanner_.restOfLine();
        for (std::size_t i = 0; i < count; ++i) {
            addVertex(scanner_.integer("node tag", kAsInt32));
            if (!isParametric) continue;
            const std::size_t dimension = readDimension();
            scanner_.integer("entity tag", kAsInt32);
            scanner_.skipNumbers(dimension % 3, kAsDouble);
        }
    }

    void readElementList() {
        const std::size_t count = scanner_.count("element count");
        scanner_.restOfLine();
        for (std::size_t done = 0; done < count;) {
            const bool isGroup = scanner_.isBinary();
            const std::int64_t tag = isGroup ? 0 : scanner_.integer("element tag");
            const GmshType type = readType();
            const std::size_t elements = isGroup ? scanner_.count("element count", kAsInt32) : 1;
            const std::size_t groupTags = scanner_.count("count of tags", kAsInt32);
            for (std::size_t i = 0; i < elements; ++i, ++done) {
                const std::int64_t ownTag = isGroup ? scanner_.integer("element tag", kAsInt32) : tag;
                scanner_.skipNumbers(groupTags, kAsInt32);
                readElement(type, ownTag);
            }
        }
    }

    template <typename ReadBlock>
    void readBlocks(const ReadBlock& readBlock) {
        const std::size_t blocks = scanner_.count("block count", size_);
        scanner_.skipNumbers(3, size_);
        for (std::size_t block = 0; block < blocks; ++block) readBlock();
    }

    void readNodeBlock() {
        const std::size_t dimension = readDimension();
        scanner_.integer("entity tag", kAsInt32);
        const bool isParametric = scanner_.integer("parametric flag", kAsInt32) != 0;
        std::vector<std::int64_t> tags;
        for (std::size_t left = scanner_.count("node count", size_); left > 0; --left)
            tags.push_back(scanner_.integer("node tag", size_));
        for (const std::int64_t tag : tags) {
            addVertex(tag);
            scanner_.skipNumbers(isParametric ? dimension : 0, kAsDouble);
        }
    }

    void readElementBlock() {
        scanner_.skipNumbers(2, kAsInt32);
        const GmshType type = readType();
        for (std::size_t left = scanner_.count("element count", size_); left > 0; --left)
            readElement(type, scanner_.integer("element tag", size_));
    }

    MeshScanner scanner_;
    MeshBuilder builder_;
    /// Version 4 lists nodes and elements entity by entity.
    bool hasBlocks_ = false;
    /// Of counts and tags.
    StoredAs size_ = kAsInt32;
    VertexTags tags_;
    std::vector<VertexId> vertices_;
    std::vector<VertexId> previous_;
    std::size_t elementsRead_ = 0;
    std::size_t repeats_ = 0;
};

}  // namespace

GraphFile parseGmsh(const TextFile& file, const ReadOptions& options) {
    return GmshReader(file, options).read();
}

}  // namespace levelscope
