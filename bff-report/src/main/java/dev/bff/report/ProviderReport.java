package dev.bff.report;

import dev.bff.api.Integrator;
import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.Support;
import dev.bff.api.TestStatistic;
import dev.bff.core.Bff;
import dev.bff.core.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The known providers, with their parameters and origins. */
final class ProviderReport extends Report {
    private final Bff engine;
    private final Map<Provider, String> kinds = new LinkedHashMap<>();

    ProviderReport(Bff engine, ReportOptions options) {
        super(options);
        this.engine = engine;
        engine.tests().forEach(test -> kinds.put(test, "test"));
        engine.priors().forEach(prior -> kinds.put(prior, "prior"));
        engine.integrators().forEach(integrator -> kinds.put(integrator, "integrator"));
    }

    @Override
    String title() {
        return "Tests, priors and integrators";
    }

    @Override
    List<Model> models() {
        return List.of();
    }

    private Fields describe(Provider provider, String kind) {
        String remark = "";
        if (provider instanceof Prior prior) {
            remark = (prior.isDefault() ? "; the default for " : "; for ")
                    + (prior.support() == Support.SIGNED ? "signed tests" : "unsigned tests");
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

    private static Fields describe(Parameter parameter) {
        return Fields.of("name", parameter.name())
                .with("aliases", parameter.aliases())
                .with("meaning", parameter.meaning())
                .with("allowed", parameter.allowed())
                .with("default", parameter.defaultValue().orElse(Double.NaN));
    }

    @Override
    Table data() {
        var records = new ArrayList<Map<String, Object>>();
        kinds.forEach((provider, kind) -> records.add(describe(provider, kind)
                .with(
                        "parameters",
                        engine.inputsOf(provider).stream().map(Parameter::name).collect(Collectors.joining(" ")))
                .map()));
        return Table.of("", records);
    }

    @Override
    Fields fields() {
        var records = new ArrayList<Map<String, Object>>();
        kinds.forEach((provider, kind) -> records.add(describe(provider, kind)
                .with(
                        "parameters",
                        engine.inputsOf(provider).stream()
                                .map(parameter -> describe(parameter).map())
                                .toList())
                .map()));
        return Fields.of("providers", records);
    }

    @Override
    List<Table> tables() {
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
                                    + Words.number(parameter.defaultValue().getAsDouble())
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
}
