package dev.bff.service;

import com.google.common.base.Suppliers;
import dev.bff.api.BuiltIn;
import dev.bff.api.Code;
import dev.bff.api.Integrator;
import dev.bff.api.InvalidInputException;
import dev.bff.api.Parameter;
import dev.bff.api.Pooling;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.Bff;
import dev.bff.core.Setting;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.core.internal.text.Digits;
import dev.bff.core.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that one command takes with one engine's providers: its own inputs, and their parameters. */
final class Signature {
    private static final int MOST_OWNERS_NAMED = 4;

    /** These inputs were released beside plug-in poolings and integrators, and so keep their names. Such a plug-in's parameter is set by its owner. */
    private static final Set<String> KEPT_FROM_POOLINGS = Set.of(
            "cluster",
            "within_correlation",
            "given",
            "forest",
            "pooled_effect",
            "where",
            "arm",
            "control",
            "strict",
            "support",
            "each_case",
            Setting.NULL_VALUE,
            Setting.NULL_LOWER,
            Setting.NULL_UPPER,
            Setting.NULL_PRIOR,
            Setting.NULL_OMEGA);

    private final Bff engine;
    private final boolean takesData;
    private final Map<String, Input> own = new LinkedHashMap<>();
    private final List<Provider> providers = new ArrayList<>();
    private final Supplier<List<Input>> all = Suppliers.memoize(this::withParameters);

    Signature(Command command, Bff engine) {
        this.engine = engine;
        takesData = command.traits().contains(Command.Trait.DATA);
        List<Input> declared = command.inputs(engine);
        if (command.traits().contains(Command.Trait.MODEL)) {
            providers.addAll(engine.tests());
            providers.addAll(engine.priors());
        }
        for (Input input : declared) {
            providers.addAll(
                    input.name().equals(Setting.INTEGRATOR)
                            ? engine.integrators()
                            : input.name().equals("model") ? engine.poolings() : List.of());
        }
        List<Provider> plugins = providers.stream()
                .filter(provider -> !(provider instanceof BuiltIn))
                .toList();
        for (Input input : declared) {
            boolean kept = KEPT_FROM_POOLINGS.contains(input.name());
            if (!input.yields()
                    || plugins.stream()
                            .noneMatch(plugin -> reads(plugin, input.name())
                                    && (!kept || plugin instanceof TestStatistic || plugin instanceof Prior))) {
                own.put(input.name(), input);
            }
        }
    }

    /** Tells whether all that read a name take a list for it: as one value, or as a result for each item of an integrator's value or a pooling's. */
    boolean takesList(String name) {
        List<Boolean> readers = providers.stream()
                .flatMap(provider -> engine.inputOf(provider, name).stream()
                        .map(parameter -> parameter.isList()
                                || provider instanceof Integrator
                                || (provider instanceof Pooling
                                        && (!parameter.isColumn() || parameter.isColumnList()))))
                .toList();
        return !own.containsKey(name) && !readers.isEmpty() && !readers.contains(false);
    }

    private boolean reads(Provider provider, String name) {
        return engine.inputOf(provider, name).isPresent();
    }

    @Nullable
    Input own(String name) {
        return own.get(name);
    }

    Optional<Input> find(String name) {
        return Optional.ofNullable(own.get(name))
                .or(() -> providers.stream().anyMatch(provider -> reads(provider, name))
                        ? Optional.of(Input.value(name, "X", ""))
                        : Optional.empty());
    }

    /** Tells whether a prior has a parameter of this name, so that a list of values gives a curve for each. */
    boolean isOfAPrior(String name) {
        return engine.priors().stream().anyMatch(prior -> reads(prior, name));
    }

    void requireParameter(String name) {
        if (find(name).isEmpty()) {
            String hint = Names.nearest(name, inputs().stream().map(Input::name).toList())
                    .map(nearest -> " Did you mean {{" + nearest + "}}?")
                    .orElse("");
            throw InvalidInputException.of(Code.UNKNOWN_NAME, name, "Unknown input " + Names.quote(name) + "." + hint);
        }
    }

    List<Input> inputs() {
        return all.get();
    }

    private List<Input> withParameters() {
        var uses = new LinkedHashMap<String, Map<Provider, Parameter>>();
        for (Provider provider : providers) {
            List<Parameter> parameters = takesData ? engine.inputsOf(provider) : provider.parameters();
            if (provider instanceof TestStatistic test && test.conditioning().isPresent()) {
                Parameter unwanted = takesData
                        ? test.conditioning().get().baseline()
                        : test.conditioning().get().total();
                parameters = Stream.concat(
                                parameters.stream(),
                                Stream.of(test.conditioning().get().baseline()))
                        .filter(parameter -> !parameter.equals(unwanted))
                        .toList();
            }
            parameters.forEach(parameter -> uses.computeIfAbsent(parameter.name(), name -> new LinkedHashMap<>())
                    .put(provider, parameter));
        }
        var inputs = new ArrayList<>(own.values());
        // A plug-in's parameter that has the name of one of the command's own inputs is set as in ID:name=value.
        uses.keySet().removeAll(own.keySet());
        Map<String, String> statistics = statisticNames();
        uses.forEach((name, users) -> inputs.add(describe(name, users, statistics)));
        return List.copyOf(inputs);
    }

    /** Providers that share a name may give it their own defaults, and then each has its own sentence. */
    private Input describe(String name, Map<Provider, Parameter> users, Map<String, String> statistics) {
        Map<String, List<Provider>> byDefault = users.keySet().stream()
                .collect(Collectors.groupingBy(
                        provider -> fallback(Objects.requireNonNull(users.get(provider)))
                                + (provider instanceof TestStatistic && provider instanceof BuiltIn
                                        ? ""
                                        : "\n"
                                                + Objects.requireNonNull(users.get(provider))
                                                        .meaning()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        String help = byDefault.values().stream()
                .map(owners -> sentence(Objects.requireNonNull(users.get(owners.get(0))), owners, byDefault.size() > 1))
                .collect(Collectors.joining(" "));
        Map.Entry<Provider, Parameter> first = users.entrySet().iterator().next();
        Parameter parameter = first.getValue();
        String label = parameter.isText()
                ? (parameter.isColumn() ? "COLUMN" : "TEXT")
                : parameter.choices().isEmpty() ? "X" : "WORD";
        return Input.value(
                        name,
                        (isOfAPrior(name) && !parameter.isText()) || takesList(name) ? "LIST" : label,
                        withOtherNames(name, help, statistics))
                .in(group(name, first.getKey(), users.keySet()));
    }

    /** Returns the tests' own names for their statistics, each with the first test that has it. */
    private Map<String, String> statisticNames() {
        var spelled = new LinkedHashMap<String, String>();
        for (TestStatistic test : takesData ? engine.tests() : List.<TestStatistic>of()) {
            test.statistic().aliases().stream()
                    .filter(alias -> alias.matches("\\w+"))
                    .findFirst()
                    .ifPresent(alias -> spelled.putIfAbsent(alias.toLowerCase(Locale.ROOT), test.id()));
        }
        return spelled;
    }

    /** Another test may use one of those names for something else. */
    private static String withOtherNames(String name, String help, Map<String, String> statistics) {
        if (name.equals(Reserved.STATISTIC) && !statistics.isEmpty()) {
            return help + " Its own name serves too: {{" + String.join("}}, {{", statistics.keySet()) + "}}.";
        }
        return statistics.containsKey(name) ? "The statistic (" + statistics.get(name) + "). " + help : help;
    }

    private static String fallback(Parameter parameter) {
        return Values.none()
                .find(parameter)
                .map(value -> " Default: " + (value instanceof Double number ? Digits.exact(number) : value) + ".")
                .orElse("");
    }

    private static String sentence(Parameter parameter, List<Provider> owners, boolean rivals) {
        String ids = owners.size() > MOST_OWNERS_NAMED && !rivals
                ? ""
                : owners.stream().map(Provider::id).collect(Collectors.joining(", ", " (", ")"));
        return Character.toUpperCase(parameter.meaning().charAt(0))
                + parameter.meaning().substring(1) + (parameter.choices().isEmpty() ? "" : ": " + parameter.allowed())
                + ids + "." + fallback(parameter);
    }

    private Input.Group group(String name, Provider first, Set<Provider> users) {
        if (!(first instanceof TestStatistic)) {
            return first instanceof Prior
                    ? Input.Group.PRIOR
                    : first instanceof Pooling ? Input.Group.POOLING : Input.Group.INTEGRATION;
        }
        if (name.equals(Reserved.STATISTIC)) {
            return Input.Group.COMMON;
        }
        boolean declared = !takesData
                || users.stream()
                        .flatMap(user -> user.parameters().stream())
                        .anyMatch(parameter -> parameter.name().equals(name));
        return declared ? Input.Group.DESIGN : Input.Group.OTHER_FORMS;
    }
}
