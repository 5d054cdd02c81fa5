// The next section of a long hide or a roll, by the length that it has moved.
import {closeDialogs, showDialog, showOutcome} from "./dialogs.js";
import {button, find} from "./dom.js";
import {neededNumberIn} from "./fields.js";
import {explain, warningsOf} from "./sentences.js";

/** @param {import("./tool.js").Host} host */
export function askForFeed(host) {
    const feed = find("feed", HTMLInputElement);
    feed.value = "";
    showOutcome("advance-outcome", "");
    find("advance-form", HTMLFormElement).onsubmit = async (event) => {
        event.preventDefault();
        button("advance-now").disabled = true; // a second tap would count the feed twice
        try {
            const answer = await host.table.link.ask("advance",
                {feed: neededNumberIn(feed), roll: find("is-roll", HTMLInputElement).checked});
            closeDialogs("#advance-dialog");
            host.tell(warningsOf(answer).join(" "));
        } catch (error) {
            showOutcome("advance-outcome", explain(error), "bad");
        }
        button("advance-now").disabled = false;
    };
    showDialog("advance-dialog");
}
