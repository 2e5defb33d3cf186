/** What every plugin has: a name, typed parameters, and a way to refuse bad input. */
package org.jointnet.api;
