/** How the groups of jointnet's own methods count and borrow. It is no part of the API. */
package org.jointnet.core.sharing;
