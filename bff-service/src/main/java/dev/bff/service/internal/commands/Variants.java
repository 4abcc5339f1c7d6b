package dev.bff.service.internal.commands;

import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Choice;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Names;
import dev.bff.service.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The analyses that a call's values describe. The prior and a prior's parameters may be lists, and each
 * combination is one variant.
 */
final class Variants {
    /** The value of a shape parameter that asks for an estimate by moments. */
    private static final String BY_MOMENTS = "mom";

    private static final int MOST_VARIANTS = 50;

    /**
     * One prior with one value for each parameter.
     *
     * @param estimated the name of the parameter to estimate from the studies; empty if none
     */
    record Variant(Map<String, String> values, String estimated) {}

    private final Bff engine;
    private final Optional<Prior> nullPrior;
    private final Map<String, String> lists = new LinkedHashMap<>();
    private final Analysis base;
    private final List<String> priors;

    /** Takes all the call's settings, and its parameters but those that belong to others. */
    Variants(Call call, Set<String> withheld) {
        this(
                call,
                Reserved.ALL.stream()
                        .filter(name -> !List.of(Setting.PRIOR, Setting.OMEGA).contains(name))
                        .toList(),
                withheld);
    }

    Variants(Call call) {
        this(call, Set.of());
    }

    /** Takes those of these settings that the call has, and its parameters but those that belong to others. */
    Variants(Call call, List<String> settings, Set<String> withheld) {
        engine = call.engine();
        priors = call.texts(Setting.PRIOR).stream()
                .flatMap(text -> Choice.split(text).stream())
                .toList();
        nullPrior = call.text(Setting.NULL_PRIOR)
                .map(id -> Names.choose(
                        Setting.NULL_PRIOR, Choice.of(Setting.NULL_PRIOR, id).id(), engine.priors(), Prior::id));
        var fixed = new LinkedHashMap<String, String>();
        settings.forEach(name -> call.text(name).ifPresent(value -> fixed.put(name, value)));
        call.parameters().forEach((name, value) -> {
            if (isOfPriors(name)) {
                lists.put(name, value);
            } else if (!withheld.contains(name)) {
                fixed.put(name, value);
            }
        });
        // A printed result has commas of its own, so its parts may come as a list.
        fixed.keySet().stream()
                .filter(name -> !name.equals(Setting.RESULT)
                        && !fixed.getOrDefault(name, "").contains("="))
                .forEach(call::requireOne);
        if (settings.contains(Setting.INTEGRATOR)) {
            IntegratorSettings.requireOne(engine, fixed);
        }
        base = engine.analysis().with(fixed);
    }

    /** A name that other providers read too is the priors' only if one that is named reads it. */
    private boolean isOfPriors(String name) {
        boolean contested = engine.providers().stream()
                .anyMatch(provider -> !(provider instanceof Prior) && reads(engine, provider, name));
        return (contested ? named() : engine.priors()).stream().anyMatch(prior -> reads(engine, prior, name));
    }

    /** Returns the priors that are named. */
    List<Prior> named() {
        return Stream.concat(priors.stream().map(text -> parsePrior(text, new HashMap<>())), nullPrior.stream())
                .toList();
    }

    static boolean reads(Bff engine, Provider provider, String name) {
        return engine.inputOf(provider, name).isPresent();
    }

    /** Returns the values that all variants share. */
    Analysis base() {
        return base;
    }

    List<Variant> variants() {
        return variants(priors);
    }

    /** Returns the variants of the priors that were named or, if none was, of these. */
    List<Variant> variants(List<String> usualPriors) {
        List<String> named = priors.isEmpty() ? usualPriors : priors;
        var variants = new LinkedHashSet<Variant>();
        for (String text : named.isEmpty() ? Collections.<String>singletonList(null) : named) {
            var own = new LinkedHashMap<String, String>();
            Prior prior = text == null ? null : parsePrior(text, own);
            List<Variant> expanded = List.of(new Variant(Map.of(), ""));
            lists.forEach((name, value) -> {
                if ((prior == null
                                || reads(engine, prior, name)
                                || nullPrior
                                        .filter(other -> reads(engine, other, name))
                                        .isPresent())
                        && own.keySet().stream().noneMatch(key -> Names.key(key).equals(Names.key(name)))) {
                    own.put(name, value);
                }
            });
            for (Map.Entry<String, String> entry : own.entrySet()) {
                expanded = expanded.stream()
                        .flatMap(variant -> expand(variant, entry.getKey(), entry.getValue()))
                        .limit(MOST_VARIANTS + 1)
                        .toList();
            }
            variants.addAll(expanded);
        }
        if (variants.size() > MOST_VARIANTS) {
            throw InvalidInputException.of(
                    Code.OVER_LIMIT,
                    Setting.PRIOR,
                    "The priors and their lists make more than " + MOST_VARIANTS
                            + " curves, which is the limit: shorten them.");
        }
        return List.copyOf(variants);
    }

    private Prior parsePrior(String text, Map<String, String> values) {
        Choice choice = Choice.of(Setting.PRIOR, text);
        Prior prior = Names.choose(Setting.PRIOR, choice.id(), engine.priors(), Prior::id);
        values.put(Setting.PRIOR, prior.id());
        choice.values().forEach((name, value) -> {
            if (!(reads(engine, prior, name) || Names.key(name).equals(Names.key(Setting.PLACED_BY)))) {
                throw InvalidInputException.of(
                        Code.UNKNOWN_NAME,
                        Setting.PRIOR,
                        "The prior " + prior.id() + " does not take " + Names.quote(name + "=" + value) + ": write "
                                + prior.id() + ":name=value, with a name among "
                                + Stream.concat(
                                                prior.parameters().stream().map(Parameter::name),
                                                Stream.of(Setting.PLACED_BY))
                                        .toList()
                                + ".");
            }
            values.put(name, value);
        });
        return prior;
    }

    /** A list of numbers or a text is one value, whatever commas it has. */
    private Stream<Variant> expand(Variant variant, String name, String list) {
        List<Prior> named = named();
        boolean whole = (named.isEmpty() ? engine.priors() : named)
                .stream()
                        .flatMap(prior -> engine.inputOf(prior, name).stream())
                        .anyMatch(parameter -> parameter.isList() || parameter.isText());
        return (whole
                        ? Stream.of(list)
                        : Arrays.stream(list.split(",", -1))
                                .flatMap(item -> item.contains(":")
                                        ? Arrays.stream(Grid.parse(name, item).values())
                                                .mapToObj(Digits::exact)
                                        : Stream.of(item)))
                .map(value -> {
                    if (!whole && value.strip().equalsIgnoreCase(BY_MOMENTS)) {
                        return new Variant(variant.values, name);
                    }
                    var values = new LinkedHashMap<>(variant.values);
                    values.put(name, value);
                    return new Variant(values, variant.estimated);
                });
    }

    /** Returns an analysis for each variant, for a command that has no studies to estimate from. */
    List<Analysis> analyses(Analysis shared, List<String> usualPriors) {
        var analyses = new ArrayList<Analysis>();
        for (Variant variant : variants(usualPriors)) {
            if (!variant.estimated.isEmpty()) {
                throw InvalidInputException.of(
                        Code.NOT_ALLOWED,
                        variant.estimated,
                        variant.estimated + " = " + BY_MOMENTS
                                + " needs several studies to estimate from: give a number, or use bff meta.");
            }
            analyses.add(shared.with(variant.values));
        }
        return analyses;
    }

    Analysis single(Analysis shared) {
        List<Analysis> analyses = analyses(shared, List.of());
        if (analyses.size() > 1) {
            throw InvalidInputException.of(
                    Code.NOT_ALLOWED,
                    Setting.PRIOR,
                    "This command takes one prior with one value for each parameter, and was given " + analyses.size()
                            + ": keep one.");
        }
        return analyses.get(0);
    }

    /**
     * Returns the shared values, with a stand-in design if no test is named, for questions about priors alone. The
     * effect's distribution does not depend on the sample size, and other inputs are 1 unless given.
     */
    Analysis withAnyTest() {
        if (base.has(Setting.TEST)) {
            return fill(base, base.test(List.of()));
        }
        return withStandIn(base);
    }

    /** Tells whether the one prior that is named is free of ω, which its values may decide. */
    boolean isFreeOfOmega() {
        if (priors.isEmpty()) {
            return false;
        }
        Prior prior = named().get(0);
        return !(prior.isNormalized()
                        ? prior
                        : single(withStandIn(engine.analysis())).model().prior())
                .dependsOnOmega();
    }

    private Analysis withStandIn(Analysis shared) {
        Support support = priors.isEmpty()
                ? Support.SIGNED
                : parsePrior(priors.get(0), new HashMap<>()).support();
        return fill(
                shared,
                engine.tests().stream()
                        .filter(test -> test.support() == support)
                        .findFirst()
                        .orElseThrow());
    }

    private static Analysis fill(Analysis shared, TestStatistic test) {
        Analysis analysis = shared.with(Setting.TEST, test.id());
        for (Parameter parameter : test.parameters()) {
            if (parameter.isRequired() && Names.keys(parameter).stream().noneMatch(shared::has)) {
                analysis = analysis.with(parameter.name(), test.sampleSizes().contains(parameter) ? 100 : 1);
            }
        }
        return analysis;
    }
}
