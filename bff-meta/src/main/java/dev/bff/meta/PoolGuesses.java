package dev.bff.meta;

import com.google.common.base.Suppliers;
import dev.bff.api.Code;
import dev.bff.api.Combination;
import dev.bff.api.Guess;
import dev.bff.api.Message;
import dev.bff.core.EffectRange;
import dev.bff.core.Model;
import dev.bff.core.internal.inputs.GuessCheck;
import dev.bff.meta.internal.pooling.StudyView;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Repeats a pool under the other choice of each guess that its pooling or its studies made. */
record PoolGuesses(Pool pool) {
    /** The error allowed in a repeated log BF10. Only a change of a factor of 2 counts, so this is ample. */
    private static final double ROUGH = 1e-2;

    /** Returns the warnings of the guesses that have a say. */
    List<Message> warningsAt(List<Double> chosen) {
        var others = new LinkedHashMap<Guess, Supplier<Pool>>();
        for (Guess guess : pool.combination().values().guesses()) {
            others.put(guess, () -> repeated(pool.members(), guess.instead()));
        }
        rows().flatMap(row -> row.study().model().testValues().guesses().stream())
                .distinct()
                .forEach(guess -> others.put(guess, () -> repeated(membersUnder(guess), Map.of())));
        if (others.isEmpty() && pool.combination().simpler().isEmpty()) {
            return List.of();
        }
        Model model = pool.members().get(0).study().model();
        GuessCheck.Result own = result(pool);
        List<Double> omegas = chosen.isEmpty() ? GuessCheck.typicalOmega(model, own) : chosen;
        var warnings = new ArrayList<Message>();
        others.forEach((guess, other) -> GuessCheck.warning(guess, model, omegas, own, () -> result(other.get()))
                .ifPresent(warnings::add));
        pool.combination()
                .simpler()
                .flatMap(simpler -> approximation(simpler, model, omegas))
                .ifPresent(warnings::add);
        return warnings;
    }

    /** An approximation is checked like a guess, on the nearest question that has an exact answer. */
    private Optional<Message> approximation(Combination simpler, Model model, List<Double> omegas) {
        PoolSpecification specification =
                pool.specification.with(simpler.withAccuracy(ROUGH)).withInner(Optional.empty());
        // A study that says nothing is flat in either form.
        List<Pool.Member> normal = pool.members().stream()
                .map(member -> Double.isInfinite(member.view().standardError())
                        ? member
                        : member.with(((StudyView) member.view().asNormal()).study()))
                .toList();
        var guess = new Guess(
                Message.of(
                        Code.POOR_APPROXIMATION,
                        "This model takes each study's likelihood as normal, which these are too far from, as with few events or small samples. Check the conclusion under a model that keeps them exact: one with no clusters, and at most one slope or difference."),
                "In the analysis of "
                        + simpler.moderator()
                                .map(moderator -> moderator.column() + " alone")
                                .orElse(simpler.tested().isSize() ? "heterogeneity alone" : "the mean alone")
                        + ", with exact likelihoods in place of normal ones",
                Map.of(),
                true);
        return GuessCheck.warning(
                guess,
                model,
                omegas,
                result(new Pool(normal, specification)),
                () -> result(new Pool(pool.members(), specification)));
    }

    private Pool repeated(List<Pool.Member> members, Map<String, String> values) {
        PoolSpecification other = pool.specification.repeated(members, values);
        return new Pool(
                members, other.with(other.combination().withAccuracy(ROUGH)).withInner(Optional.empty()));
    }

    /** Returns the studies as they were before any merging. */
    private Stream<Pool.Member> rows() {
        ClusterMerge merge = pool.specification.merge();
        return pool.members().stream()
                .flatMap(member -> merge == null
                        ? Stream.of(member)
                        : merge.rows().getOrDefault(member.label(), List.of(member)).stream());
    }

    private List<Pool.Member> membersUnder(Guess guess) {
        List<Pool.Member> rows = rows().map(
                        row -> row.study().model().testValues().guesses().contains(guess)
                                ? row.with(row.study().under(guess))
                                : row)
                .toList();
        return pool.clustering()
                .map(how ->
                        ClusterMerge.of(rows, how.column(), how.correlation()).members())
                .orElse(rows);
    }

    private static GuessCheck.Result result(Pool pool) {
        return new GuessCheck.Result(
                pool.function()::logBf10,
                Suppliers.memoize(() -> pool.specification.isIndependent()
                        ? Optional.empty()
                        : pool.joint
                                .get()
                                .underFlatPrior()
                                .map(effect -> new EffectRange(
                                        effect.applyAsDouble(0.5),
                                        effect.applyAsDouble(0.025),
                                        effect.applyAsDouble(0.975)))));
    }
}
