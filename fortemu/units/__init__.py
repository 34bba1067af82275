"""The computer room's units: card reader, line printer, card punch and tape."""
