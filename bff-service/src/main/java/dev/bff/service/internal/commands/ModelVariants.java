package dev.bff.service.internal.commands;

import com.google.common.base.Splitter;
import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.core.Analysis;
import dev.bff.core.Bff;
import dev.bff.core.Grid;
import dev.bff.core.internal.text.Choice;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Names;
import dev.bff.meta.Pool;
import dev.bff.service.Call;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The poolings that a call names, each with its own values. A list for a pooling's choice, such as its bias, or a list or a range for one of its numbers, gives a variant for each item. */
final class ModelVariants {
    static final String USUAL = "independent";

    /** One pooling, with the values that it alone reads. */
    record Variant(Pooling pooling, Map<String, String> values) {
        Pool pool(List<Pool.Member> members, Analysis shared) {
            return Pool.of(members, pooling, shared.withOwn(pooling, values));
        }
    }

    private final Call call;
    private final Bff engine;
    private final List<Variant> named;
    private final List<Variant> variants = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> withheld = new HashSet<>();

    ModelVariants(Call call) {
        this.call = call;
        engine = call.engine();
        named = Choice.split(call.text("model").orElse(USUAL)).stream()
                .map(text -> Choice.of("model", text))
                .map(choice -> new Variant(
                        Names.choose("model", choice.id(), engine.poolings(), Pooling::id), choice.values()))
                .distinct()
                .toList();
        for (Variant one : named) {
            var values = new LinkedHashMap<String, String>();
            call.parameters().forEach((name, value) -> {
                if (owns(one.pooling, name)) {
                    values.put(name, value);
                    withheld.add(name);
                }
            });
            values.putAll(one.values);
            List<Map<String, String>> expanded = List.of(values);
            for (String name : values.keySet()) {
                expanded = expanded.stream()
                        .flatMap(each -> expand(one.pooling, each, name))
                        .limit(1000)
                        .toList();
            }
            expanded.forEach(each -> variants.add(new Variant(one.pooling, each)));
        }
    }

    /**
     * A plug-in pooling owns every name that it reads. A built-in one leaves a name that is new to it to a plug-in pooling, and one that any other
     * provider reads is left for the engine to settle.
     */
    private boolean owns(Pooling pooling, String name) {
        Parameter parameter = engine.inputOf(pooling, name).orElse(null);
        if (parameter == null || !(pooling instanceof BuiltIn)) {
            return parameter != null;
        }
        boolean yields = parameter.isFallback()
                && named.stream()
                        .anyMatch(other ->
                                !(other.pooling instanceof BuiltIn) && Variants.reads(engine, other.pooling, name));
        return !yields
                && engine.providers().stream()
                        .noneMatch(other -> !(other instanceof Pooling) && Variants.reads(engine, other, name));
    }

    private Stream<Map<String, String>> expand(Pooling pooling, Map<String, String> values, String name) {
        return items(pooling, name, values.getOrDefault(name, "")).distinct().map(word -> {
            var copy = new LinkedHashMap<>(values);
            copy.put(name, word);
            return copy;
        });
    }

    private Stream<String> items(Pooling pooling, String name, String text) {
        Parameter parameter = engine.inputOf(pooling, name).orElse(null);
        if (parameter == null || parameter.isList() || (parameter.isText() && !parameter.isWord())) {
            return Stream.of(text);
        }
        if (parameter.isWord() || !parameter.choices().isEmpty()) {
            return Splitter.on(',').trimResults().splitToStream(text);
        }
        if (text.strip().matches("[-+−]?\\d+,\\d+") && !call.hasSeveral(name)) {
            // Such a text has always been one number.
            notes.add(parameter.name() + " = " + text + " was read as one number. For a list of two, write "
                    + text.replace(",", ".0,") + ".0.");
            return Stream.of(text);
        }
        return text.matches(".*[,:].*")
                ? Arrays.stream(Grid.parse(parameter.name(), text).values()).mapToObj(Digits::exact)
                : Stream.of(text);
    }

    /** Returns what the user should know of how the lists were read. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    List<Variant> variants() {
        return variants;
    }

    List<Pooling> poolings() {
        return named.stream().map(Variant::pooling).distinct().toList();
    }

    /** Returns the names that no test or integrator may see. */
    Set<String> withheld() {
        return withheld;
    }

    /** Returns the columns that the poolings read. Each item may be a list of them. */
    List<String> columns() {
        var columns = new LinkedHashSet<String>();
        variants.forEach(variant -> variant.values.forEach((name, value) -> engine.inputOf(variant.pooling, name)
                .filter(Parameter::isColumn)
                .ifPresent(parameter -> columns.add(value))));
        return List.copyOf(columns);
    }

    /** Returns those of them that are then no part of a result. A size or a standard error can be both. */
    List<String> reservedColumns() {
        return columns().stream()
                .flatMap(list -> {
                    List<String> items = Splitter.on(',').trimResults().splitToList(list);
                    return items.stream().allMatch(this::isReserved)
                            ? Stream.of(list)
                            : items.stream().filter(this::isReserved);
                })
                .toList();
    }

    private boolean isReserved(String column) {
        return engine.tests().stream()
                .filter(test -> !test.isFallback())
                .noneMatch(test -> engine.inputOf(test, column)
                        .filter(parameter -> test.parameters().contains(parameter)
                                || parameter.name().equals("variance"))
                        .isPresent());
    }

    /** Refuses a value that has no say in any of the pools. */
    void requireUsedBy(List<Pool> pools) {
        for (Variant variant : variants) {
            variant.values.forEach((name, value) -> {
                if (pools.stream()
                        .noneMatch(pool -> engine.inputOf(pool.pooling(), name)
                                .filter(parameter ->
                                        !pool.combination().ignored().contains(parameter))
                                .isPresent())) {
                    Parameter parameter = engine.inputOf(variant.pooling, name).orElseThrow();
                    throw InvalidInputException.of(
                            Code.UNUSED_INPUT,
                            parameter.name(),
                            "{{" + parameter.name() + "}} " + call.parameters().getOrDefault(name, value)
                                    + " would have no say here: leave it out, or choose the model that it belongs to ("
                                    + parameter.meaning() + ").");
                }
            });
        }
    }
}
