#include "gui/model/notice.h"

#include "widgets/common/words.h"

namespace levelscope {
namespace {

QString offerText(Remedy remedy) {
    switch (remedy) {
        case Remedy::Symmetrize: return "Add the missing directions";
        case Remedy::SkipHeadings: return "Skip that row";
        case Remedy::ReadEveryRow: return "Read every row";
        case Remedy::SkipRowNames: return "Skip that column";
        case Remedy::ReadEveryColumn: return "Read every column";
        case Remedy::IgnoreWeights: return "No weights";
        case Remedy::SumRepeated: return "Add them up";
        case Remedy::ReadAsAdjacencyList: return "Read as adjacency list";
        case Remedy::ReadAsMatrix: return "Read as matrix";
        case Remedy::DecimalPoint: return "Decimal point";
        case Remedy::DecimalComma: return "Decimal comma";
        case Remedy::ReadAsEdgeList: break;
    }
    return "Read as edgelist";
}

std::vector<Notice::Offer> offersOf(const std::vector<Remedy>& remedies, const Reopen& reopen) {
    std::vector<Notice::Offer> offers;
    for (const Remedy remedy : remedies) {
        if (reopen) offers.push_back({offerText(remedy), [reopen, remedy] { reopen(remedy); }});
    }
    return offers;
}

}  // namespace

Notice failureNotice(const QString& message, const std::exception_ptr& cause, const Reopen& reopen) {
    Notice failure{Notice::Kind::Error, message};
    try {
        std::rethrow_exception(cause);
    } catch (const FileError& error) {
        failure.excerpt = qt(error.excerpt);
        failure.offers = offersOf(error.remedies, reopen);
    } catch (const OptionError&) {
        failure.status = ExitStatus::WrongUsage;
    } catch (const std::exception&) {
        // The message is all that there is to say.
    }
    return failure;
}

Notice warningNotice(const Warning& warning, const Reopen& reopen) {
    return {Notice::Kind::Warning, qt(warning.message), {}, offersOf(warning.remedies, reopen)};
}

}  // namespace levelscope
