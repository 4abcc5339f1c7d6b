package dev.bff.cli;

import dev.bff.api.Parameter;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.core.Bff;
import dev.bff.core.Setting;
import dev.bff.core.internal.text.Digits;
import dev.bff.report.Format;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's options: its own, the groups that commands share, and one for each parameter of each provider. */
final class Syntax {
    private final Bff engine;
    private final List<String> words;
    private final CommandSpec spec = CommandSpec.create();

    /** The options whose values go to the analysis as they are. */
    private final List<String> inputs = new ArrayList<>();

    private boolean takesData;
    private boolean takesProviders;

    /** Declares the command's options. The words typed so far decide which aliases need declaring. */
    Syntax(Command command, Bff engine, List<String> words) {
        this.engine = engine;
        this.words = words;
        spec.name("bff " + command.name());
        spec.usageMessage()
                .width(110)
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .longOptionsMaxWidth(28)
                .description(command.summary(), "")
                .footerHeading("%nExamples:%n")
                .footer(command.examples().stream()
                        .map(example -> "  " + escaped(example))
                        .toArray(String[]::new));
        command.declare(this);
        repeatable(
                PluginPaths.OPTION, "PATH", "A plug-in jar, or a folder of them. Repeatable; BFF_PLUGINS adds more.");
        flag("--verbose", "Log details, and show a stack trace with an error.");
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        if (takesProviders) {
            declareParameters();
        }
    }

    static String optionFor(String name) {
        return "--" + name.replace('_', '-');
    }

    private static String escaped(String text) {
        return text.replace("%", "%%").replace("${", "$${");
    }

    Syntax option(String name, String label, String help) {
        spec.addOption(OptionSpec.builder(name)
                .paramLabel(label)
                .type(String.class)
                .description(escaped(help))
                .build());
        return this;
    }

    Syntax repeatable(String name, String label, String help) {
        spec.addOption(OptionSpec.builder(name)
                .paramLabel(label)
                .type(String[].class)
                .description(escaped(help))
                .build());
        return this;
    }

    Syntax flag(String name, String help) {
        spec.addOption(OptionSpec.builder(name)
                .type(boolean.class)
                .description(escaped(help))
                .build());
        return this;
    }

    Syntax argument(String label, boolean required, String help) {
        spec.addPositional(PositionalParamSpec.builder()
                .paramLabel(label)
                .index(Integer.toString(spec.positionalParameters().size()))
                .arity(required ? "1" : "0..1")
                .required(required)
                .type(String.class)
                .description(help)
                .build());
        return this;
    }

    private Syntax input(String name, String label, String help) {
        inputs.add(optionFor(name));
        return option(optionFor(name), label, help);
    }

    /** Adds the options that choose a test and a prior, and at the end those of their parameters. */
    Syntax model() {
        takesProviders = true;
        String priors = "The prior: " + ids(engine.priors())
                + ". A list overlays several, and each may carry its own values, as in"
                + " cauchy,inverse-moment:nu=1. Default: "
                + ids(engine.priors().stream().filter(Prior::isDefault).toList())
                        .replace(",", " or") + ".";
        return input(
                        Setting.TEST,
                        "ID",
                        "The test: " + ids(engine.tests()) + ". Not needed where the inputs leave only one.")
                .repeatable("--prior", "ID", priors)
                .input(Setting.ALTERNATIVE, "SIDE", "two-sided (default), greater or less.")
                .input(
                        Setting.EFFECT_SCALE,
                        "ID",
                        "What ω means: cohen (default), published, rms or half-rms, as the test allows.")
                .input(Setting.PLACED_BY, "RULE", "What sits at ω: the prior's own rule (default), or the median.");
    }

    /** Adds the options that give an observed result. */
    Syntax data() {
        takesData = true;
        return input(Setting.RESULT, "TEXT", "A result as papers print it, such as \"t(28) = 3.05\".");
    }

    Syntax integration() {
        return input(
                        Setting.INTEGRATOR,
                        "ID",
                        "The integrator: " + ids(engine.integrators()) + ". The first is the default.")
                .input(
                        Setting.TOLERANCE,
                        "X",
                        "The error allowed in log BF10, relative to max(1, |log BF10|). Default: 1e-10.");
    }

    Syntax effects() {
        return option("--omega", "GRID", "The effects: a value (0.5), a list (0.2,0.5) or a range (0:1:0.01).");
    }

    Syntax table(boolean required) {
        return argument(
                        "FILE",
                        required,
                        "A CSV, TSV or xlsx table with a row for each study, or - for standard input. A filled cell overrides the option of its name.")
                .repeatable(
                        "--column",
                        "INPUT=NAME",
                        "Take an input from the column of another name, as in statistic=test.statistic.")
                .repeatable("--ignore-column", "NAME", "Carry a column along without reading it.")
                .option("--sheet", "NAME", "The workbook's sheet, by name or number.")
                .option("--decimal", "MARK", "point or comma, where a number such as 1,204 could be read two ways.")
                .option("--encoding", "NAME", "The text's encoding, if not UTF-8, UTF-16 or Windows-1252.");
    }

    Syntax output(Format usual) {
        return option(
                        "--format",
                        "FORMAT",
                        "text, csv or json. Default: " + usual.name().toLowerCase(Locale.ROOT) + ".")
                .option("--output", "FILE", "Write the result to this file, whole or not at all.");
    }

    Syntax labels() {
        return option(
                "--evidence-scale",
                "SCALE",
                "The labels of evidence: log (default; log BF10 at 1, 3, 5) or ratio (BF10 at 3, 10, 30, 100).");
    }

    Syntax plot() {
        return repeatable("--plot", "FILE", "Draw the figure as .svg, .png or .pdf. Repeatable.");
    }

    Syntax page() {
        return option("--report", "FILE", "Write a self-contained HTML report.");
    }

    Syntax threads() {
        return option("--threads", "N", "The threads to use. Default: one for each core. Results do not depend on it.");
    }

    private static String ids(List<? extends Provider> providers) {
        return providers.stream().map(Provider::id).collect(Collectors.joining(", "));
    }

    private void declareParameters() {
        var meanings = new LinkedHashMap<String, Parameter>();
        var owners = new HashMap<String, List<Provider>>();
        for (Provider provider : Stream.<Provider>concat(engine.tests().stream(), engine.priors().stream())
                .toList()) {
            for (Parameter parameter : takesData ? engine.inputsOf(provider) : provider.parameters()) {
                meanings.putIfAbsent(parameter.name(), parameter);
                owners.computeIfAbsent(parameter.name(), name -> new ArrayList<>())
                        .add(provider);
            }
        }
        meanings.forEach((name, parameter) -> {
            // A plug-in's parameter that has the name of one of the command's options is set as in --prior
            // ID:name=value.
            if (spec.findOption(optionFor(name)) == null) {
                List<Provider> users = owners.getOrDefault(name, List.of());
                String fallback = parameter.defaultValue().isPresent()
                                && parameter.choices().isEmpty()
                        ? " Default: " + Digits.exact(parameter.defaultValue().getAsDouble()) + "."
                        : "";
                String meaning = Character.toUpperCase(parameter.meaning().charAt(0))
                        + parameter.meaning().substring(1);
                input(
                        name,
                        parameter.choices().isEmpty() ? "X" : "WORD",
                        meaning
                                + (parameter.choices().isEmpty() ? "" : ": " + parameter.allowed())
                                + (users.size() > 4 ? "." : " (" + ids(users) + ").")
                                + fallback);
            }
        });
        for (String word : words) {
            String name = word.replaceFirst("=.*", "");
            if (name.startsWith("--") && spec.findOption(name) == null && isParameter(name)) {
                inputs.add(name);
                spec.addOption(
                        OptionSpec.builder(name).type(String.class).hidden(true).build());
            }
        }
    }

    private boolean isParameter(String name) {
        return Stream.<Provider>concat(engine.tests().stream(), engine.priors().stream())
                .anyMatch(provider -> Choices.reads(engine, provider, name));
    }

    Bff engine() {
        return engine;
    }

    CommandSpec spec() {
        return spec;
    }

    List<String> inputs() {
        return inputs;
    }

    List<String> optionNames() {
        return spec.options().stream().map(OptionSpec::longestName).toList();
    }
}
