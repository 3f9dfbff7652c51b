#include "gui/control/runner.h"

#include "options/conflicts.h"
#include "options/run_time.h"
#include "widgets/common/words.h"

namespace levelscope {

Runner::Runner(SessionModel& model, Saver& saver) : QObject(&model), model_(model), saver_(saver) {
    connect(&model.first.playback, &Playback::traceChanged, this, [this] {
        if (const Trace* trace = model_.first.playback.trace()) takeOptionsOf(*trace);
    });
}

bool Runner::runWith(const RunOptions& options) {
    RunSlot& first = model_.first;
    const Trace* before = first.playback.trace();
    const bool wasAtEnd = before != nullptr && before->index.hasEnd && first.playback.position() == before->lastEvent();
    const bool changesEpsilon = options.epsilon != model_.options().epsilon;
    const std::optional<Setting> other = secondSideFollowing(options);
    // Whatever these options do to the pins, the user has asked for it.
    const std::vector slots = other ? std::vector{&first, &model_.second} : std::vector{&first};
    if (!model_.document().input || !saver_.mayRunAgain(slots) || !start(first, {"", options})) return false;
    if (changesEpsilon) usersEpsilon_.reset();
    if (wasAtEnd) first.goToWhenRecorded(INT64_MAX);
    offerLevels();
    offerRoom();
    if (other) start(model_.second, *other);
    return true;
}

bool Runner::run(RunSlot& slot, const Setting& setting) {
    const bool hasPins = setting.kind != Setting::Kind::ScotchAlone && !setting.options.constraints.fixed.empty();
    return model_.document().input && (hasPins ? saver_.mayRunAgain({&slot}) : saver_.mayDiscard({&slot})) &&
           start(slot, setting);
}

void Runner::load(RunSlot& slot, const QString& path) {
    if (!path.isEmpty() && saver_.mayDiscard({&slot})) slot.load(model_.document().input, path, model_.options());
}

bool Runner::start(RunSlot& slot, const Setting& setting) {
    try {
        slot.run(model_.document().input, setting);
    } catch (const OptionError&) {
        model_.messages.postFailure(messageOf(std::current_exception()), std::current_exception());
        return false;
    }
    warnOfLongRun(slot, setting);
    return true;
}

void Runner::warnOfLongRun(RunSlot& slot, const Setting& setting) {
    const std::string warning = levelscope::warnOfLongRun(model_.document().input->graph, setting.options);
    if (warning.empty()) return;
    model_.messages.warnAboutRun(qt(warning), {{"Cancel the run", [&slot] { slot.cancelRun(); }}});
}

void Runner::restoreUsersEpsilon() {
    if (!usersEpsilon_) return;
    RunOptions options = model_.options();
    options.epsilon = *std::exchange(usersEpsilon_, std::nullopt);
    model_.setOptions(options);
}

void Runner::takeOptionsOf(const Trace& trace) {
    if (trace.header.knowsOptions) return model_.setOptions(trace.parameters().options);
    RunOptions options = model_.options();
    options.k = trace.parameters().k();
    options.constraints = trace.parameters().constraints();
    const NodeWeight limit = trace.header.limits().largest();
    if (limit != BlockLimits::kUnlimited && options.constraints.targets.empty() &&
        blockWeightLimit(trace.graph(), options.k, options.epsilon, options.balance) != limit) {
        if (!usersEpsilon_) usersEpsilon_ = options.epsilon;
        options.epsilon = epsilonOfLimit(trace.graph(), options.k, limit);
        options.balance = BalanceRule::Standard;
    }
    model_.setOptions(options);
}

/// The second side stays comparable: it takes over what changes about the task. Nothing if it stays as it is.
std::optional<Setting> Runner::secondSideFollowing(const RunOptions& options) const {
    std::optional<Setting> other = model_.second.playback.isRecording() && !model_.second.playback.trace()->header.fork
                                       ? Setting{"", model_.second.playback.trace()->parameters().options}
                                       : model_.second.repeatableSetting();
    if (!other || !model_.comparison.isActive()) return std::nullopt;
    const RunOptions old = other->options;
    other->options.k = options.k;
    other->options.epsilon = options.epsilon;
    if (old.seed == model_.options().seed) other->options.seed = options.seed;
    if (old.coarsestPerBlock == model_.options().coarsestPerBlock)
        other->options.coarsestPerBlock = options.coarsestPerBlock;
    const bool hasOnlyStart = options.constraints == Constraints{.start = options.constraints.start};
    if (old.constraints == model_.options().constraints &&
        (hasOnlyStart ? whyNoStart(old) : whyNoConstraints(old)).empty())
        other->options.constraints = options.constraints;
    return other->options != old ? other : std::nullopt;
}

void Runner::swapRuns() {
    if (model_.second.playback.trace() == nullptr || model_.first.playback.isRecording() ||
        model_.second.playback.isRecording()) {
        model_.messages.say("The sides can be swapped when both runs are over.");
    } else if (saver_.isSaving()) {
        model_.messages.say("The sides can be swapped when the file is written.");
    } else {
        model_.first.swapWith(model_.second);
    }
}

void Runner::offerLevels() {
    if (!coarsens(model_.options())) return;
    const NodeId nodeCount = model_.document().input->graph.nodeCount();
    const NodeId lower = std::max(nodeCount / (4 * model_.options().k), 1U);
    if (nodeCount > model_.first.playback.trace()->parameters().coarsestNodes ||
        lower * model_.options().k >= nodeCount || model_.options().k == 1)
        return;
    const auto lowerIt = [this, lower] {
        RunOptions options = model_.options();
        options.coarsestPerBlock = lower;
        runWith(options);
    };
    model_.messages.post(
        {.text = QString("Coarsening ends at %1 nodes per block, so this graph has no levels to watch.")
                     .arg(coarsestPerBlockOf(model_.options())),
         .offers = {{QString("Coarsen to %1 per block").arg(lower), lowerIt}},
         .isAboutRun = true});
}

void Runner::offerRoom() {
    const Trace& trace = *model_.first.playback.trace();
    const BlockId k = trace.parameters().k();
    if (!uses(trace.parameters().options, RefinerKind::FullFm) || k == 1 || trace.parameters().mayOverload ||
        trace.parameters().limits.largest() != trace.graph().totalNodeWeight() / k ||
        trace.graph().totalNodeWeight() % k != 0)
        return;
    const auto allowMore = [this] {
        RunOptions options = model_.options();
        options.balance = BalanceRule::Paper;
        runWith(options);
    };
    model_.messages.post({.text = "FM moves one node at a time, but at this ε no block has room for one more.",
                          .offers = {{"Allow one node more", allowMore}},
                          .isAboutRun = true});
}

}  // namespace levelscope
