package dev.bff.report.internal.content;

import dev.bff.api.Integrator;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import dev.bff.core.internal.providers.Guard;
import dev.bff.core.internal.providers.Reserved;
import dev.bff.report.internal.format.Fields;
import dev.bff.report.internal.format.Table;
import dev.bff.report.internal.wording.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The known providers, with their parameters and origins. */
public final class ProviderContent extends Content {
    private final Bff engine;
    private final Map<Provider, String> kinds = new LinkedHashMap<>();

    public ProviderContent(Bff engine, Choices options) {
        super(options);
        this.engine = engine;
        engine.providers().forEach(provider -> kinds.put(provider, Guard.kind(provider)));
    }

    @Override
    List<String> ownNotes() {
        return engine.notes();
    }

    @Override
    public String title() {
        return "Tests, priors, integrators and poolings";
    }

    @Override
    List<Model> models() {
        return List.of();
    }

    private Fields describe(Provider provider, String kind) {
        String remark = "";
        if (provider instanceof Prior prior) {
            remark = (prior.isDefault() ? "; the default for " : "; for ")
                    + (fitsAll(prior)
                            ? "any test"
                            : prior.support() == Support.SIGNED ? "signed tests" : "unsigned tests");
        } else if (provider instanceof Integrator integrator) {
            remark = integrator.isApproximate()
                    ? "; approximate"
                    : integrator.equals(engine.integrators().get(0)) ? "; the default" : "";
        }
        return Fields.of("kind", kind)
                .with("id", provider.id())
                .with("description", provider.description() + remark)
                .with("origin", Bff.originOf(provider));
    }

    private static Fields describe(Parameter parameter, Provider provider) {
        boolean own =
                provider.parameters().contains(parameter) || parameter.name().equals(Reserved.STATISTIC);
        return Fields.of("name", parameter.name())
                .with(
                        "aliases",
                        Stream.concat(parameter.aliases().stream(), parameter.fallbackAliases().stream())
                                .toList())
                .with("meaning", parameter.meaning())
                .with("allowed", parameter.allowed())
                .with("default", parameter.defaultValue().orElse(Double.NaN))
                .with("choices", parameter.choices())
                .with("type", type(parameter))
                .with("role", !own ? "other form" : parameter.isRequired() ? "required" : "optional");
    }

    private static String type(Parameter parameter) {
        if (parameter.isText()) {
            return parameter.isColumn() ? "column" : "text";
        }
        return parameter.isList() ? "numbers" : parameter.choices().isEmpty() ? "number" : "choice";
    }

    /** Returns what a form needs to know beyond the parameters. */
    private static Fields traits(Provider provider) {
        if (provider instanceof Prior prior) {
            return Fields.of("signed", prior.support() == Support.SIGNED)
                    .with("free_of_omega", !prior.dependsOnOmega())
                    .withAll(fitsAll(prior) ? Fields.of("any_test", true) : new Fields());
        }
        if (!(provider instanceof TestStatistic test)) {
            return new Fields();
        }
        Fields traits = Fields.of("signed", test.support() == Support.SIGNED)
                .with("sample_sizes", names(test.sampleSizes()))
                .with(
                        "measures",
                        test.measures().stream()
                                .map(measure -> Fields.of("id", measure.id())
                                        .with("name", measure.name())
                                        .map())
                                .toList());
        test.conditioning()
                .ifPresent(found -> traits.with(
                        "conditioning",
                        Fields.of("total", found.total().name())
                                .with("baseline", found.baseline().name())
                                .with(
                                        "total_from",
                                        test.conversions().stream()
                                                .filter(conversion ->
                                                        conversion.gives().contains(found.total()))
                                                .filter(conversion ->
                                                        !conversion.needs().contains(found.baseline()))
                                                .findFirst()
                                                .map(conversion -> names(conversion.needs()))
                                                .orElse(List.of(found.total().name())))));
        return traits;
    }

    private static List<String> names(List<Parameter> parameters) {
        return parameters.stream().map(Parameter::name).toList();
    }

    @Override
    public Table data() {
        var records = new ArrayList<Map<String, Object>>();
        kinds.forEach((provider, kind) -> records.add(describe(provider, kind)
                .with(
                        "parameters",
                        engine.inputsOf(provider).stream().map(Parameter::name).collect(Collectors.joining(" ")))
                .map()));
        return Table.of("", records);
    }

    @Override
    public Fields fields() {
        var records = new ArrayList<Map<String, Object>>();
        kinds.forEach((provider, kind) -> records.add(describe(provider, kind)
                .with(
                        "parameters",
                        engine.inputsOf(provider).stream()
                                .map(parameter -> describe(parameter, provider).map())
                                .toList())
                .withAll(traits(provider))
                .map()));
        return Fields.of("providers", records);
    }

    @Override
    public List<Table> tables() {
        var tables = new ArrayList<Table>();
        kinds.forEach((provider, kind) -> {
            var rows = new ArrayList<List<Object>>();
            var others = new StringJoiner(", ");
            for (Parameter parameter : engine.inputsOf(provider)) {
                if (rows.isEmpty() && provider instanceof TestStatistic) {
                    rows.add(List.of(
                            parameter.name(),
                            parameter.allowed() + "; also named " + String.join(", ", parameter.aliases())));
                } else if (provider.parameters().stream()
                        .anyMatch(own -> own.name().equals(parameter.name()))) {
                    String fallback = parameter.defaultValue().isPresent()
                            ? "; default "
                                    + (parameter.choices().isEmpty()
                                            ? Words.number(
                                                    parameter.defaultValue().getAsDouble())
                                            : Values.none().choice(parameter))
                            : parameter.isRequired() ? "" : "; optional";
                    rows.add(List.of(parameter.name(), parameter.meaning() + "; " + parameter.allowed() + fallback));
                } else {
                    others.add(parameter.name());
                }
            }
            if (others.length() > 0) {
                rows.add(List.of("or from", others.toString()));
            }
            String title = kind + " " + provider.id() + ": "
                    + describe(provider, kind).map().get("description");
            tables.add(new Table(title, List.of("origin", Bff.originOf(provider)), rows));
        });
        return tables;
    }

    private static boolean fitsAll(Prior prior) {
        return prior.fits(Support.SIGNED) && prior.fits(Support.NON_NEGATIVE);
    }
}
