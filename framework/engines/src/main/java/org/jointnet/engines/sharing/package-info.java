/** How much each group counts, what it borrows from the others, and how its graph is judged. */
package org.jointnet.engines.sharing;
