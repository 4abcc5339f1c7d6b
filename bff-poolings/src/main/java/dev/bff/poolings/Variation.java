package dev.bff.poolings;

import dev.bff.api.Combination;
import dev.bff.api.Parameter;
import dev.bff.api.SubModel;
import dev.bff.api.Term;
import dev.bff.api.Unknown;
import dev.bff.api.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether the studies' true effects differ: never, always, with even odds, or on two levels. Moderators and a bias compose with each, by being built
 * once for each prior of τ.
 */
enum Variation {
    COMMON,
    RANDOM,
    AVERAGED,
    MULTILEVEL;

    static final Parameter NESTED_IN = Parameter.column(
                    "nested_in", "the column whose values are the clusters of rows, such as papers or sites")
            .optional()
            .asFallback();

    List<Parameter> parameters() {
        return Stream.of(
                        this == COMMON ? List.<Parameter>of() : HeterogeneityPriors.PARAMETERS,
                        this == MULTILEVEL ? List.of(NESTED_IN) : List.<Parameter>of(),
                        PublicationBias.PARAMETERS,
                        Composition.PARAMETERS,
                        List.of(Conventions.UNIT_SD))
                .flatMap(List::stream)
                .toList();
    }

    Combination.Kind subject() {
        return this == COMMON ? Combination.Kind.SHARED : Combination.Kind.VARYING;
    }

    /** Builds some models for each τ. Unless they are averaged, those with equal effects are only the rivals in the evidence for heterogeneity. */
    List<SubModel> models(Values values, Term tested, BiFunction<String, Unknown, List<SubModel>> build) {
        String varying = this == MULTILEVEL ? "multilevel" : "random";
        if (tested.equals(Term.HETEROGENEITY)) {
            return build.apply(varying, HeterogeneityPriors.NONE);
        }
        var models = new ArrayList<SubModel>();
        for (SubModel model : build.apply("common", HeterogeneityPriors.NONE)) {
            if (this == COMMON || this == AVERAGED) {
                models.add(model);
            } else if (model.rivalFor().isEmpty()) {
                models.add(model.onlyAsRivalFor(HeterogeneityPriors.FEATURE));
            }
        }
        if (this != COMMON) {
            for (SubModel model : build.apply(varying, Unknown.heterogeneity(HeterogeneityPriors.prior(values)))) {
                models.add(model.having(Stream.concat(model.features().stream(), Stream.of(HeterogeneityPriors.FEATURE))
                        .collect(Collectors.toSet())));
            }
        }
        return models;
    }
}
