import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.concurrent.*;
import org.coode.owlapi.functionalparser.OWLFunctionalSyntaxParser;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.HermiT.model.*;
import org.semanticweb.HermiT.tableau.ReasoningTaskDescription;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.ReasonerInterruptedException;

/**
 * Answers many small cases in one JVM.
 *
 * <p>A request is one line of four fields between tabs: milliseconds allowed, class IRIs (owl:Thing
 * first), individual IRIs, and an ontology in functional syntax. The reply is one line: "ok" and the
 * facts that cases.py describes, "timeout", or "error" and a reason.
 *
 * <p>Each fact is one run of the tableau with all assertions loaded. That avoids HermiT's
 * classifier and its realiser, which is unsound with nominals.
 */
public class HermitDriver {
    private static final ScheduledThreadPoolExecutor CLOCK = new ScheduledThreadPoolExecutor(1);
    private static final Individual FRESH = Individual.createAnonymous("fresh-individual");

    public static void main(String[] arguments) throws Exception {
        CLOCK.setRemoveOnCancelPolicy(true);
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            System.out.println(reply(line.split("\t", 4)));
            System.out.flush();
        }
        System.exit(0);
    }

    private static String reply(String[] fields) {
        ScheduledFuture<?> alarm = null;
        try {
            Configuration configuration = new Configuration();
            configuration.throwInconsistentOntologyException = false;
            Reasoner reasoner = new Reasoner(configuration, parse(fields[3]));
            // Each run of the tableau clears the flag, so the alarm keeps ringing.
            alarm = CLOCK.scheduleAtFixedRate(
                reasoner::interrupt, Long.parseLong(fields[0]), 2, TimeUnit.MILLISECONDS);
            return "ok\t" + String.join("\t", facts(reasoner, words(fields[1]), words(fields[2])));
        } catch (ReasonerInterruptedException | OutOfMemoryError stopped) {
            return "timeout";
        } catch (Exception | StackOverflowError | AssertionError error) {
            return "error\t" + error.toString().replaceAll("\\s+", " ");
        } finally {
            if (alarm != null) alarm.cancel(false);
        }
    }

    private static OWLOntology parse(String text) throws Exception {
        if (text.contains("Import")) throw new IllegalArgumentException("imports are refused");
        OWLOntology ontology = OWLManager.createOWLOntologyManager().createOntology();
        var parser = new OWLFunctionalSyntaxParser(new StringReader(text));
        parser.setUp(ontology, new OWLOntologyLoaderConfiguration());
        parser.parse();
        return ontology;
    }

    private static List<String> facts(Reasoner reasoner, String[] classes, String[] individuals) {
        if (!hasModel(reasoner, FRESH, classes[0], null)) return List.of("inconsistent");
        List<String> facts = new ArrayList<>();
        List<String> uppers = Arrays.asList(classes).subList(1, classes.length);
        for (String lower : classes) {
            if (!hasModel(reasoner, FRESH, lower, null)) {
                facts.add(name(lower) + " < Nothing");
                continue;
            }
            for (String upper : uppers)
                if (!upper.equals(lower) && !hasModel(reasoner, FRESH, lower, upper))
                    facts.add(name(lower) + " < " + name(upper));
        }
        for (String individual : individuals)
            for (String upper : uppers)
                if (!hasModel(reasoner, Individual.create(individual), classes[0], upper))
                    facts.add(name(individual) + " : " + name(upper));
        return facts;
    }

    private static boolean hasModel(Reasoner reasoner, Individual who, String in, String notIn) {
        Set<Atom> positive = Set.of(Atom.create(AtomicConcept.create(in), who));
        Set<Atom> negative =
            notIn == null ? null : Set.of(Atom.create(AtomicConcept.create(notIn), who));
        return reasoner.getTableau().isSatisfiable(true, true, positive, negative, null, null, null,
            ReasoningTaskDescription.isABoxSatisfiable());
    }

    private static String[] words(String field) {
        return field.isEmpty() ? new String[0] : field.split(" ");
    }

    private static String name(String iri) {
        return iri.substring(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/')) + 1);
    }
}
