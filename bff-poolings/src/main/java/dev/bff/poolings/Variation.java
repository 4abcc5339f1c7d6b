package dev.bff.poolings;

import dev.bff.api.Combination;
import dev.bff.api.EffectScale;
import dev.bff.api.Parameter;
import dev.bff.api.PooledStudy;
import dev.bff.api.SubModel;
import dev.bff.api.Support;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether the studies' true effects differ: never, always, or with even odds. A bias or a moderator composes with each, by being built once for
 * each prior of τ.
 */
enum Variation {
    COMMON,
    RANDOM,
    AVERAGED;

    List<Parameter> parameters() {
        return Stream.of(
                        this == COMMON ? List.<Parameter>of() : HeterogeneityPriors.PARAMETERS,
                        PublicationBias.PARAMETERS,
                        Moderation.PARAMETERS,
                        List.of(Conventions.UNIT_SD))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the combination that the values describe. The studies are needed only for a bias or a moderator. */
    Combination combine(Values given, EffectScale scale, List<PooledStudy> studies) {
        var conventions = new Conventions(given, scale, studies);
        return conventions.settled(combine(given, conventions, studies));
    }

    private Combination combine(Values given, Conventions conventions, List<PooledStudy> studies) {
        Values values = this == COMMON ? given : HeterogeneityPriors.withScale(given, conventions);
        if (values.has(Moderation.COLUMN)) {
            PublicationBias.refuse(
                    values,
                    "a moderator, since its correction would be confounded with the slope wherever precise studies differ in the moderator");
            return Moderation.combination(this, values, conventions, studies);
        }
        if (PublicationBias.isChosen(values)) {
            return new PublicationBias(values, conventions, studies).combination(this);
        }
        return plain(values);
    }

    /** Returns the combination with neither. The framework has its own, faster integrals for these. */
    Combination plain(Values values) {
        Combination plain = this == COMMON
                ? Combination.shared()
                : Combination.varying(
                        new Combination.Heterogeneity(HeterogeneityPriors.prior(values), this == AVERAGED ? 0.5 : 0));
        return plain.using(values)
                .ignoring(Stream.concat(PublicationBias.SETTINGS.stream(), Moderation.PARAMETERS.stream())
                        .toList());
    }

    Combination.Kind subject() {
        return this == COMMON ? Combination.Kind.SHARED : Combination.Kind.VARYING;
    }

    /** Builds some models for each τ. Under RANDOM, those with equal effects are only the rivals in the evidence for heterogeneity. */
    List<SubModel> models(Values values, BiFunction<String, Unknown, List<SubModel>> build) {
        var models = new ArrayList<SubModel>();
        for (SubModel model : build.apply("common", HeterogeneityPriors.NONE)) {
            if (this != RANDOM) {
                models.add(model);
            } else if (model.rivalFor().isEmpty()) {
                models.add(model.onlyAsRivalFor(HeterogeneityPriors.FEATURE));
            }
        }
        if (this != COMMON) {
            for (SubModel model : build.apply("random", Unknown.heterogeneity(HeterogeneityPriors.prior(values)))) {
                models.add(model.having(Stream.concat(model.features().stream(), Stream.of(HeterogeneityPriors.FEATURE))
                        .collect(Collectors.toSet())));
            }
        }
        return models;
    }

    static void requireSigns(List<PooledStudy> studies, Parameter cause, String what) {
        studies.stream()
                .filter(study -> study.test().support() != Support.SIGNED)
                .findFirst()
                .ifPresent(study -> {
                    throw Phrases.conflict(
                            cause,
                            what + " needs effects with a sign, which those of "
                                    + study.test().id() + " lack: give signed statistics, or leave out {{"
                                    + cause.name() + "}}.");
                });
    }
}
