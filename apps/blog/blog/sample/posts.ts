export interface SamplePost {
  title: string;
  author: string;
  category: string;
  tags: string[];
  content: string;
}

/** The sample blog belongs to three made-up gardeners. Newest first. */
export const SAMPLE_AUTHORS = ["Ann Weaver", "Tomás Reyes", "Yuki Mori"] as const;

const [ann, tomas, yuki] = SAMPLE_AUTHORS;

function post(title: string, author: string, category: string, tags: string[], ...paragraphs: string[]): SamplePost {
  return { title, author, category, tags, content: paragraphs.join("\n\n") };
}

export const SAMPLE_POSTS: readonly SamplePost[] = [
  post(
    "What the plot does while nobody is looking",
    ann,
    "Notebook",
    ["winter", "soil"],
    "I went up to the plot with no tools and no plan, which is the only way to see it properly. Under the cardboard the worms have already pulled down half of the autumn's leaves, and the garlic has put up a row of green pencil points.",
    "It is humbling how much of the work goes on without me. My job until March is to keep off the beds, mend the gate and resist ordering more seed than there is ground for.",
  ),
  post(
    "A loaf for people who forget about it",
    tomas,
    "Kitchen",
    ["bread", "beginners"],
    "Stir 500 g of flour, 375 g of water, 10 g of salt and a pinch of dried yeast until no dry patches remain. Cover the bowl and go to bed. Time does the kneading.",
    "In the morning, fold the dough over itself a few times, let it rest for an hour and bake it in a hot lidded pot: thirty minutes covered, fifteen bare. If you forget it until lunch, it only tastes better.",
  ),
  post(
    "Sharpening a hoe in ten minutes",
    yuki,
    "Workshop",
    ["tools", "beginners"],
    "A blunt hoe moves weeds from one place to another. A sharp one slides just under the surface and cuts them off, and you can do a whole bed without bending.",
    "Clamp the head, find the bevel the maker left and follow it with a flat file, pushing away from you. Stop when you can feel a burr along the back. Wipe the blade with oil and try not to test it on your thumb.",
  ),
  post(
    "Garlic goes in when the clocks go back",
    ann,
    "Growing",
    ["autumn", "alliums"],
    "Garlic needs a spell of real cold before it will split into cloves, so it is one of the few things that rewards planting as the year closes.",
    "Break the bulbs on the day, keep the fattest cloves for the ground and take the rest to the kitchen. Set them a finger deep and a hand apart, point upwards, and lay twigs over the row until the blackbirds lose interest.",
  ),
  post(
    "Soup from the bottom of the basket",
    tomas,
    "Kitchen",
    ["winter", "leftovers"],
    "Every week ends with one bendy carrot, half a leek and something that may have been a turnip. Cut them small and cook them in butter with the lid on for much longer than seems necessary.",
    "Add water, a handful of barley and a cheese rind. The rind is the whole secret. Finish with a teaspoon of vinegar, which wakes everything up, and do not tell anyone what went in.",
  ),
  post(
    "A cold frame from one old window",
    yuki,
    "Workshop",
    ["building", "winter"],
    "Find the window first and build the box to fit it. Mine came out of a skip, with permission, and the sides are scaffold boards cut so that the back stands higher than the front.",
    "Face it south and hinge it well, because the wind will try the lid every night. Far more seedlings cook than freeze, so cut a notched stick to hold it open on bright days.",
  ),
  post(
    "Leaf mould is patience in a bag",
    ann,
    "Growing",
    ["autumn", "soil", "compost"],
    "Leaves rot by the slow work of fungi, and they sulk in an ordinary compost heap. Give them a place of their own: a ring of wire netting, or sacks with holes in.",
    "Wet them well and walk away. After one year you have a mulch. After two you have something dark and sweet that seedlings prefer to anything sold in a shop.",
  ),
  post(
    "Green tomatoes & what to do with them",
    tomas,
    "Kitchen",
    ["tomatoes", "preserving", "autumn"],
    "Any tomato that has begun to turn pale will ripen indoors in a drawer, sooner if an apple keeps it company. The hard dark ones never will, and they are the ones for chutney.",
    "Cook them down with onion, apple, brown sugar and vinegar until a spoon leaves a track across the pan. It tastes harsh in the first week and wonderful in the eighth.",
  ),
  post(
    "Saving seed from beans",
    ann,
    "Growing",
    ["seeds", "beans", "beginners"],
    "French beans mostly pollinate themselves, so what you save is what you grew. Tie a ribbon on your two best plants in July and forbid anyone to pick from them.",
    "Wait until the pods rattle, then dry the beans indoors for another fortnight. Write the name and the year on the envelope at once. You think you will remember, and you will not.",
  ),
  post(
    "The water butt that finally stopped leaking",
    yuki,
    "Workshop",
    ["water", "building"],
    "For three summers I blamed the tap. I changed its washer twice and wound on enough tape to mend a boat. The fault was the stand, which had sunk at one corner and was twisting the whole barrel.",
    "Two hundred litres of water weigh as much as a piano. It now sits on a level slab, high enough for a can to fit beneath, and the ground around it is dry.",
  ),
  post(
    "An hour with the bumblebees",
    ann,
    "Notebook",
    ["wildlife", "summer"],
    "I meant to weed the onions and sat down by the borage instead. I counted four kinds of bumblebee, one of which bites a hole in the back of the bean flowers and takes the nectar without paying.",
    "The expensive double dahlias had no visitors at all. The marjoram that sowed itself in the path had dozens. I have taken the hint.",
  ),
  post(
    "Courgettes: terms of surrender",
    tomas,
    "Kitchen",
    ["summer", "leftovers"],
    "Two plants are enough for a street. We have six. The neighbours have stopped answering the door, so I have learnt the one recipe that makes a kilogram vanish.",
    "Slice them thinly and cook them in olive oil with garlic for a full hour, stirring now and then, until they collapse into a golden jam. Spread it on toast or loosen it with pasta water.",
  ),
  post(
    "Water less often, and for longer",
    ann,
    "Growing",
    ["water", "summer", "beginners"],
    "A daily sprinkle wets the top inch and teaches roots to stay there. Push a finger into the bed after watering and you will be surprised how soon you reach dust.",
    "Give each bed a thorough soak once a week, early in the day, then cover the damp ground with clippings. Pots and new seedlings are the exceptions, and will tell you so.",
  ),
  post(
    "A new handle for an old spade",
    yuki,
    "Workshop",
    ["tools"],
    "The blade was forged before I was born and has decades left in it. The handle had one stubborn parsnip left in it. An ash replacement costs a quarter of the price of a worse spade.",
    "Grind off the rivet, drive out the stump and shave the new shaft a little at a time until it seats. Sand away the varnish, which raises blisters, and rub in linseed oil.",
  ),
  post(
    "Crème fraîche, radishes, salt",
    tomas,
    "Kitchen",
    ["spring", "bread"],
    "This is hardly a recipe. Pull the radishes when they are no bigger than the top of your thumb, rinse them under the tap by the shed and leave the leaves on as a handle.",
    "Dip in cream, then in salt. Eat with yesterday's bread, standing up. It is the first meal of the year that comes from the plot, and no later one quite matches it.",
  ),
  post(
    "Pinching out tomatoes without fear",
    ann,
    "Growing",
    ["tomatoes", "summer"],
    "First read the packet. Bush tomatoes want to be left alone. Cordon tomatoes want to become a hedge, and it is your task to stop them.",
    "The shoots to remove grow from the angle between a leaf and the main stem. Snap them off while they are small. If you miss one until it is a foot long, stand it in water and you will have another plant in ten days.",
  ),
  post(
    "A pond the size of a washing-up bowl",
    yuki,
    "Workshop",
    ["wildlife", "water", "building"],
    "It is the size of a washing-up bowl because it is one. I sank it to the rim, built a ramp of stones so that anything which falls in can climb out, and let the rain fill it.",
    "Sparrows came on the first day and a frog in the fifth week. I cannot prove that there are fewer slugs, but I enjoy the thought.",
  ),
  post(
    "In defence of the untidy corner",
    tomas,
    "Notebook",
    ["wildlife", "compost"],
    "The committee has written to me about the nettles. I have written back to say that they are a crop: soup in April, plant food in June and caterpillars all summer.",
    "We have agreed on one square metre, with an edge clipped so neatly that it looks deliberate. A sharp edge, it turns out, excuses almost anything behind it.",
  ),
  post(
    "Bean poles that survive August",
    yuki,
    "Workshop",
    ["beans", "building"],
    "A row of runner beans in full leaf is a sail. Mine went over in the first summer gale, and the reason was plain: plenty of uprights and not one diagonal.",
    "Push hazel poles a foot into the ground, lash them to a ridge and brace each end with a slanting pole. Cross them at chest height, and the beans hang outside where you can see them.",
  ),
  post(
    "Rhubarb, roasted and not stewed",
    tomas,
    "Kitchen",
    ["spring", "preserving"],
    "Stewed rhubarb turns to string. Roasted, it keeps its shape and its colour. Lay finger lengths in one layer, scatter with sugar and orange zest, and cover the dish.",
    "Fifteen minutes in a moderate oven is usually enough. Keep the pink syrup for drinks, and put the leaves on the compost heap, since they are not for eating.",
  ),
  post(
    "The year I stopped digging",
    ann,
    "Growing",
    ["soil", "compost"],
    "It began with a bad back, not a conviction. I spread compost on top of two beds, planted straight into it and dug the other two as usual when I could.",
    "The harvests were much the same. The difference was in the weeds, since I had stopped bringing their seeds up to the light. The spade now comes out for trees and parsnips.",
  ),
  post(
    "Sowing on a windowsill",
    ann,
    "Growing",
    ["seeds", "spring", "beginners"],
    "A windowsill is warm and dim, which is a recipe for tall, pale seedlings that faint when they meet the weather. The cure is to sow later than you want to.",
    "Turn the tray every day, stand a sheet of white card behind it and move it somewhere cooler as soon as the seeds are up. An April sowing nearly always catches a February one.",
  ),
  post(
    "Labels that last a season",
    yuki,
    "Workshop",
    ["seeds", "tools"],
    "I wrote the same word on twelve labels with twelve different pens and left them outside for a year. Every so-called permanent marker had faded by August.",
    "The winner was a soft pencil. For anything that must last longer, press the name into a strip cut from a drinks can with an empty ballpoint, and fold the edges over.",
  ),
  post(
    "Onions, slowly",
    tomas,
    "Kitchen",
    ["alliums", "winter"],
    "Recipes claim that onions caramelise in ten minutes. They take fifty, and no trick shortens it without your tasting the shortcut.",
    "So do a great many at once. Fill your widest pan, add salt and butter, keep the heat low and scrape the bottom whenever you pass. Freeze them by the spoonful, and ten minutes becomes true.",
  ),
  post(
    "Plot 14, and why we are writing this down",
    yuki,
    "Notebook",
    ["beginners", "spring"],
    "After four years on the waiting list, the three of us have a key, a leaning shed and two hundred square metres of bramble. One of us grows, one cooks and one mends.",
    "This notebook is for remembering what we tried and what came of it. We expect to be wrong often, and will say so when we are.",
  ),
];
